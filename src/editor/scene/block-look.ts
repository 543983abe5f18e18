import type { BlockSymbol, Ports } from '../../engine/block.ts';
import {
  isHorizontal,
  DOWN,
  RIGHT,
  snapUp,
  turned,
  type Anchor,
  type Direction,
  type Point,
  type Size,
} from '../geometry/plane.ts';
import { shortened, textWidth } from '../geometry/text-width.ts';
import { circleSeats, type Seat } from './circle-seats.ts';

export const FONT = { symbol: 13, gain: 11, port: 9.5, name: 11, wire: 9, note: 13 } as const;
export const ICON_SIZE = 26;
/** A circle is drawn this far inside its square, whose sides are on the grid. */
export const CIRCLE_INSET = 4;
const PORT_PITCH = 20;
const LONGEST_TEXT = 18;
const LONGEST_GAIN = 9;

export type PortKind = 'input' | 'output';

export interface PortLook extends Anchor {
  readonly name: string;
  readonly kind: PortKind;
  readonly label: string;
  readonly optional: boolean;
}

/** A block's outline and ports, measured from its top left corner. */
export interface BlockLook extends Size {
  readonly shape: NonNullable<BlockSymbol['shape']>;
  readonly text: string;
  readonly icon?: string;
  /** The middle of the room that port labels leave for the text and icon. */
  readonly centre: Point;
  /** The way signals pass through. */
  readonly flow: Direction;
  readonly ports: readonly PortLook[];
}

export interface Pose {
  readonly flipped?: boolean;
  readonly rotation?: number;
  /** Of a circle's inputs. */
  readonly seats?: readonly Seat[];
}

export interface Appearance {
  readonly symbol: BlockSymbol;
  readonly ports: Ports;
  /** Room for a live readout or control, in place of the symbol. */
  readonly face?: Size;
}

type Unplaced = Omit<PortLook, keyof Anchor>;

function labelled(kind: PortKind, names: readonly string[], { symbol, ports }: Appearance): Unplaced[] {
  const given = new Map(Object.entries(symbol.portLabels ?? {}));
  return names.map((name) => {
    const isObvious = name === 'out' || (names.length === 1 && /^in1?$/.test(name));
    const label = given.get(name) ?? (isObvious ? '' : shortened(name.replace(/^in(?=\d+$)/, ''), 16));
    return { name, kind, label, optional: ports.optional?.includes(name) ?? false };
  });
}

function widestLabel(ports: readonly Unplaced[]): number {
  return ports.reduce(
    (widest, { label }) => Math.max(widest, label ? textWidth(label, FONT.port) + 5 : 0),
    0,
  );
}

/** Spreads ports evenly about the middle of one side. */
function onSide(
  ports: readonly Unplaced[],
  facing: Direction,
  { width, height }: Size,
  pitch: number,
): PortLook[] {
  return ports.map((port, index) => {
    const offset = (index - (ports.length - 1) / 2) * pitch;
    return isHorizontal(facing)
      ? { ...port, facing, x: facing === RIGHT ? width : 0, y: height / 2 + offset }
      : { ...port, facing, x: width / 2 + offset, y: facing === DOWN ? height : 0 };
  });
}

function circlePorts(inputs: Unplaced[], outputs: Unplaced[], pose: Pose, size: Size): PortLook[] {
  const seats = pose.seats ?? circleSeats(inputs.map(() => undefined));
  return [
    ...inputs.map((input, index) => {
      const [port] = onSide([input], posed(seats[index].side, pose), size, 0);
      return { ...port, x: port.x + seats[index].shift };
    }),
    ...onSide(outputs, posed(RIGHT, pose), size, 0),
  ];
}

/** How far inside a port the outline is. */
export function insetAt({ shape, width }: BlockLook, { x, facing }: Anchor): number {
  if (shape !== 'circle') return 0;
  const shift = isHorizontal(facing) ? 0 : x - width / 2;
  return width / 2 - Math.sqrt((width / 2 - CIRCLE_INSET) ** 2 - shift ** 2);
}

function posed(direction: Direction, { flipped, rotation = 0 }: Pose): Direction {
  return turned(flipped && isHorizontal(direction) ? turned(direction, 2) : direction, rotation / 90);
}

export function blockLook(appearance: Appearance, pose: Pose = {}): BlockLook {
  const { symbol, ports, face } = appearance;
  const inputs = labelled('input', ports.inputs, appearance);
  const outputs = labelled('output', ports.outputs, appearance);
  const flow = posed(RIGHT, pose);
  const count = Math.max(inputs.length, outputs.length);
  const fits = {
    box: true,
    pill: count <= 1,
    triangle: count <= 1,
    circle: inputs.length <= 3 && outputs.length <= 1 && inputs.every(({ label }) => label.length <= 1),
  };
  const shape = symbol.shape && fits[symbol.shape] && !face ? symbol.shape : 'box';
  const text = face ? '' : shortened(symbol.text ?? '', shape === 'triangle' ? LONGEST_GAIN : LONGEST_TEXT);
  const icon = face ? undefined : symbol.icon;
  const look = { shape, text, icon, flow };

  if (shape === 'circle') {
    const size = { width: 40, height: 40 };
    return { ...look, ...size, centre: { x: 20, y: 20 }, ports: circlePorts(inputs, outputs, pose, size) };
  }

  const content = face ?? {
    width: Math.max(icon ? ICON_SIZE : 0, textWidth(text, shape === 'triangle' ? FONT.gain : FONT.symbol)),
    height: icon && text ? ICON_SIZE + 24 : 0,
  };
  const padding = face ? 0 : 14;
  const [behind, ahead] = [widestLabel(inputs), widestLabel(outputs)];
  // Where inputs far outnumber outputs, the symbol fits over the outputs' names, and the block is narrower.
  const isHeaded =
    isHorizontal(flow) && !face && ahead > 0 && inputs.length - outputs.length >= (icon ? 5 : 3);
  let pitch = PORT_PITCH;
  let width = content.width + padding;
  let height = Math.max(shape === 'pill' ? 20 : 40, content.height);
  if (isHorizontal(flow)) {
    // A triangle's text sits at its base, and must clear the sloping sides.
    width = shape === 'triangle' ? (content.width + 8) * 1.4 : width + behind + ahead;
    if (isHeaded) width = behind + Math.max(ahead, content.width) + padding;
    height = Math.max(height, count * PORT_PITCH + (count > 2 ? 10 : 0));
  } else {
    pitch = snapUp(Math.max(PORT_PITCH, behind, ahead), 2 * 10);
    width = Math.max(shape === 'triangle' ? width * 1.3 : width, count * pitch);
    height += behind + ahead > 0 ? 20 : 0;
  }
  // The side with ports is a multiple of 20 long, which puts its middle on the grid.
  const size = {
    width: snapUp(Math.max(40, width), isHorizontal(flow) ? 10 : 20),
    height: snapUp(height, 20),
  };
  const shift = isHorizontal(flow) ? ((behind - (isHeaded ? 0 : ahead)) / 2) * (flow === RIGHT ? 1 : -1) : 0;
  return {
    ...look,
    ...size,
    centre: {
      x: size.width / 2 + shift,
      y: isHeaded ? (size.height - outputs.length * PORT_PITCH) / 4 + 3 : size.height / 2,
    },
    ports: [...onSide(inputs, turned(flow, 2), size, pitch), ...onSide(outputs, flow, size, pitch)],
  };
}

export function portsOf(look: BlockLook, kind: PortKind): PortLook[] {
  return look.ports.filter((port) => port.kind === kind);
}
