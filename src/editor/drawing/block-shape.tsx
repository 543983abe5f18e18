import type { ReactElement } from 'react';
import type { Category } from '../../engine/block.ts';
import { distanceBetween, DOWN, isHorizontal, LEFT, RIGHT, stepped, STEPS, UP } from '../geometry/plane.ts';
import {
  CIRCLE_INSET,
  FONT,
  ICON_SIZE,
  insetAt,
  type BlockLook,
  type PortLook,
} from '../scene/block-look.ts';
import './drawing.css';

const SIGN_RADIUS = 9.5;
const TINTS: Partial<Record<Category, string>> = { Sources: 'source', Instruments: 'instrument' };

export function Outline({ look, className }: { look: BlockLook; className: string }): ReactElement {
  const { shape, width, height, flow } = look;
  if (shape === 'circle') {
    return <circle className={className} cx={width / 2} cy={height / 2} r={width / 2 - CIRCLE_INSET} />;
  }
  if (shape === 'triangle') {
    const corners = {
      [RIGHT]: `0,0 ${width},${height / 2} 0,${height}`,
      [LEFT]: `${width},0 0,${height / 2} ${width},${height}`,
      [DOWN]: `0,0 ${width},0 ${width / 2},${height}`,
      [UP]: `0,${height} ${width},${height} ${width / 2},0`,
    };
    return <polygon className={className} points={corners[flow]} />;
  }
  return (
    <rect
      className={className}
      width={width}
      height={height}
      rx={shape === 'pill' ? Math.min(width, height) / 2 : 3}
    />
  );
}

function Content({ look }: { look: BlockLook }): ReactElement {
  const { shape, text, icon, width, height, centre, flow, ports } = look;
  if (shape === 'triangle') {
    const upright = isHorizontal(flow);
    return (
      <text
        className="block-text"
        fontSize={FONT.gain}
        x={upright ? (flow === RIGHT ? 5 : width - 5) : width / 2}
        y={upright ? height / 2 : flow === DOWN ? 10 : height - 10}
        textAnchor={upright ? (flow === RIGHT ? 'start' : 'end') : 'middle'}
      >
        {text}
      </text>
    );
  }
  // A circle has room for its signs or for a symbol, not both.
  if (shape === 'circle' && ports.some(({ label }) => label)) return <></>;
  const lift = icon && text ? 8 : 0;
  return (
    <>
      {icon && (
        <path
          className="block-icon"
          d={icon}
          transform={`translate(${centre.x - ICON_SIZE / 2} ${centre.y - ICON_SIZE / 2 - lift}) scale(${ICON_SIZE / 24})`}
        />
      )}
      {text && (
        <text
          className="block-text"
          fontSize={icon || shape === 'pill' ? FONT.gain : FONT.symbol}
          x={centre.x}
          y={centre.y + 2 * lift}
          textAnchor="middle"
        >
          {text}
        </text>
      )}
    </>
  );
}

function PortLabel({ port }: { port: PortLook }): ReactElement {
  const isBeside = isHorizontal(port.facing);
  const { x, y } = stepped(port, port.facing, isBeside ? -5 : -9);
  return (
    <text
      className="port-label"
      fontSize={FONT.port}
      x={x}
      y={y}
      textAnchor={isBeside ? (port.facing === LEFT ? 'start' : 'end') : 'middle'}
    >
      {port.label}
    </text>
  );
}

/** A sign in a circle, on the way from its port to the middle. */
function Sign({ port, look }: { port: PortLook; look: BlockLook }): ReactElement {
  const { centre, ports } = look;
  const share = SIGN_RADIUS / distanceBetween(port, centre);
  return (
    <text
      className="block-text"
      fontSize={ports.length > 3 ? FONT.gain : FONT.symbol}
      x={centre.x + (port.x - centre.x) * share}
      y={centre.y + (port.y - centre.y) * share - 0.75}
      textAnchor="middle"
    >
      {port.label}
    </text>
  );
}

/** An open port shows the way signals go. A wired one needs only the stub that reaches a round outline. */
function portMark(port: PortLook, isWired: boolean, inset: number): string {
  const base = stepped(port, port.facing, -inset);
  if (isWired) return inset > 0 && port.kind === 'output' ? `M${base.x} ${base.y}L${port.x} ${port.y}` : '';
  const [near, far] = [stepped(base, port.facing, 1.5), stepped(base, port.facing, 6)];
  const [tip, tail] = port.kind === 'input' ? [near, far] : [far, near];
  const [dx, dy] = [STEPS[port.facing].y * 3.5, STEPS[port.facing].x * 3.5];
  return `M${tail.x + dx} ${tail.y + dy}L${tip.x} ${tip.y}L${tail.x - dx} ${tail.y - dy}`;
}

interface Props {
  readonly look: BlockLook;
  readonly category?: Category;
  /** As in a scene's block. */
  readonly wired?: string;
}

/** A block's symbol in plain SVG, with its top left corner at the origin. */
export function BlockShape({ look, category, wired = '' }: Props): ReactElement {
  const isRound = look.shape === 'circle';
  const marks = (optional: boolean): string =>
    look.ports
      .map((port, index) =>
        port.optional === optional ? portMark(port, wired[index] === '1', insetAt(look, port)) : '',
      )
      .join('');
  const [required, optional] = [marks(false), marks(true)];
  return (
    <>
      <Outline look={look} className={`block-outline ${(category && TINTS[category]) ?? ''}`} />
      <Content look={look} />
      {look.ports
        .filter(({ label }) => label)
        .map((port, index) =>
          isRound ? <Sign key={index} port={port} look={look} /> : <PortLabel key={index} port={port} />,
        )}
      {required && <path className="port-mark" d={required} />}
      {optional && <path className="port-mark optional" d={optional} />}
    </>
  );
}
