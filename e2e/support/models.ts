type Spec = [type: string, x: number, y: number, params?: object];

/** A model from blocks with their places, and wires written as `from > to`, where `.out` and `.in` may be left off. */
export function placedModel(blocks: Record<string, Spec>, wires: string[] = [], rest: object = {}) {
  const end = (text: string, port: string) => (text.includes('.') ? text : `${text}.${port}`);
  return {
    blocks: Object.entries(blocks).map(([id, [type, x, y, params]]) => ({
      id,
      type,
      ...(params && { params }),
      position: { x, y },
    })),
    wires: wires
      .map((wire) => wire.split(' > '))
      .map(([from, to]) => ({ from: end(from, 'out'), to: end(to, 'in') })),
    ...rest,
  };
}

/** Sine → Gain → Output in a row, with a Delay standing free below. */
export const CHAIN = placedModel(
  { x: ['Sine', 0, 0], g: ['Gain', 220, 0, { gain: 2 }], y: ['Output', 440, 10], z: ['Delay', 220, 130] },
  ['x > g', 'g > y'],
);

/** The row alone, which has no fault and so runs. */
export const ROW = { ...CHAIN, blocks: CHAIN.blocks.slice(0, 3) };
