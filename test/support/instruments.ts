import { standardBlocks } from '../../src/blocks/index.ts';
import { defaultParams } from '../../src/engine/check/resolve-block.ts';
import { DOUBLE } from '../../src/numerics/data-type.ts';
import { finish } from '../../src/numerics/spectrum/work.ts';

/** A recorded signal, as the dock hands it to a view. */
export function signalOf(re, { im, type = DOUBLE, rows = 1, columns = 1, ...rest } = {}) {
  const length = re.length / (rows * columns);
  return {
    ...{ name: 'x', block: 'plot', port: 'in', kind: 'instrument', sampleRate: 1, period: 1, first: 0 },
    ...{ length, capacity: length, re: Float64Array.from(re), im: im && Float64Array.from(im) },
    spec: { type, rows, columns, complex: im !== undefined },
    ...rest,
  };
}

/** Builds a figure with a block's default parameters, apart from those given. */
export function figureOf(build, type, signals, params = {}, context = {}) {
  const defaults = defaultParams(standardBlocks.find((block) => block.type === type));
  const room = { width: 600, height: 300, isDark: false, colour: () => '#000000', ...context };
  return finish(build(signals, { ...defaults, ...params }, room));
}

export function samplesOf(length, at) {
  return Float64Array.from({ length }, (_, n) => at(n));
}
