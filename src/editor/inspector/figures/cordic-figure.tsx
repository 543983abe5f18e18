import { type KeyboardEvent, type PointerEvent, type ReactElement, useState } from 'react';
import { CORDIC_PORTS, type CordicSettings, planCordic } from '../../../blocks/hardware/cordic-plan.ts';
import { isFloat } from '../../../numerics/data-type.ts';
import type { Point } from '../../geometry/plane.ts';
import { Facts, Section } from '../sections.tsx';
import { cordicSteps } from './cordic-steps.ts';
import type { FigureProps } from './registry.tsx';
import './cordic-figure.css';

const HALF_SIZE = 120;
/** Pixels for the input's full scale, which leaves room for the gain. */
const UNIT = 68;
const UNWIRED_ITERATIONS = 15;
const KEY_STEP = 0.05;
const KEY_MOVES: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -KEY_STEP, y: 0 },
  ArrowRight: { x: KEY_STEP, y: 0 },
  ArrowUp: { x: 0, y: KEY_STEP },
  ArrowDown: { x: 0, y: -KEY_STEP },
};

function fullScale({ inputs }: FigureProps['block'], { mode }: CordicSettings): number {
  const type = mode === 'sinCos' ? undefined : inputs[CORDIC_PORTS[mode].inputs[0]]?.type;
  if (!type || isFloat(type)) return 1;
  return 2 ** (type.wordLength - type.fractionLength - Number(type.signed));
}

function shown(value: number): string {
  const rounded = Number(value.toPrecision(5));
  return (rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential(2) : String(rounded)).replace(
    '-',
    '−',
  );
}

export default function CordicFigure({ block }: FigureProps): ReactElement {
  const settings = block.params as CordicSettings;
  const [picked, setPicked] = useState<Point>({ x: 0.4, y: 0.8 });
  const [chosenStep, setChosenStep] = useState(Infinity);
  const isWired = Object.keys(block.inputs).length > 0;
  const iterations = isWired
    ? planCordic(block.inputs, settings).iterations
    : (settings.iterations ?? UNWIRED_ITERATIONS);
  const length = Math.hypot(picked.x, picked.y);
  const shrink = settings.mode === 'sinCos' ? length || 1 : Math.max(length, 1);
  const point = { x: picked.x / shrink, y: picked.y / shrink };
  const steps = cordicSteps(point, iterations, settings);
  const index = Math.min(chosenStep, steps.length - 1);
  const [now, past] = [steps[index], steps.slice(0, index + 1)];
  const scale = fullScale(block, settings);

  const pick = ({
    currentTarget,
    clientX,
    clientY,
    buttons,
    pointerId,
  }: PointerEvent<SVGSVGElement>): void => {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
    setPicked({ x: Math.round((100 * x) / UNIT) / 100, y: Math.round((-100 * y) / UNIT) / 100 });
  };
  const nudge = (event: KeyboardEvent): void => {
    const move = KEY_MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    event.stopPropagation();
    setPicked({ x: point.x + move.x, y: point.y + move.y });
  };
  const at = ({ x, y }: Point): string => `${UNIT * x} ${-UNIT * y}`;

  return (
    <Section title="Rotations">
      <svg
        className="cordic-figure"
        viewBox={`${-HALF_SIZE} ${-HALF_SIZE} ${2 * HALF_SIZE} ${2 * HALF_SIZE}`}
        role="application"
        aria-label="CORDIC rotations. Click or use the arrow keys to pick a point."
        tabIndex={0}
        onPointerDown={pick}
        onPointerMove={pick}
        onKeyDown={nudge}
      >
        <path className="cordic-axis" d={`M${-HALF_SIZE} 0H${HALF_SIZE}M0 ${-HALF_SIZE}V${HALF_SIZE}`} />
        <circle className="cordic-axis" r={UNIT} strokeDasharray="3 3" />
        <text x={-UNIT - 3} y={12} textAnchor="end">
          {shown(-scale)}
        </text>
        <path className="cordic-past" d={past.map((step) => `M0 0L${at(step)}`).join('')} />
        <path className="cordic-trail" d={`M${past.map(at).join('L')}`} />
        <path className="cordic-now" d={`M0 0L${at(now)}`} />
        <circle className="cordic-tip" cx={UNIT * now.x} cy={-UNIT * now.y} r={3} />
        <circle className="cordic-point" cx={UNIT * point.x} cy={-UNIT * point.y} r={5.5} />
      </svg>
      <input
        className="cordic-slider"
        type="range"
        aria-label="Rotation step"
        aria-valuetext={now.action}
        min={0}
        max={steps.length - 1}
        value={index}
        onChange={({ target }) =>
          setChosenStep(target.value === target.max ? Infinity : target.valueAsNumber)
        }
      />
      <Facts
        facts={[
          { label: 'Point', value: `(${shown(scale * point.x)}, ${shown(scale * point.y)})` },
          { label: 'Step', value: now.action },
          { label: 'Vector', value: `(${shown(scale * now.x)}, ${shown(scale * now.y)})` },
          {
            label: settings.mode === 'rectToPolar' ? 'Angle found' : 'Angle left',
            value: `${shown(now.angle)} π`,
          },
        ]}
      />
      <p className="muted">
        Drag the ring to pick a point, and the slider to step. The drawing leaves out rounding.
      </p>
    </Section>
  );
}
