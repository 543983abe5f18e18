import { quantize, toFloat, toNumber } from '../../numerics/cast.ts';
import { type DataType, isFloat, storedRange } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { Channel } from '../compile/index.ts';
import type { Diagnostic } from '../diagnostic.ts';
import type { Endpoint } from '../model/index.ts';
import { collect, finalDiagnostics } from '../run/result.ts';
import type { Run } from '../run/run.ts';
import { allocateSamples, copySamples, type Samples } from '../run/samples.ts';
import { CastLog } from './cast-log.ts';
import { keyOf } from './changes.ts';
import { type KeptReason, overridden } from './override.ts';
import {
  type Accuracy,
  type BitHistogram,
  ErrorTally,
  type Interval,
  union,
  ValueTally,
} from './statistics.ts';
import { activeBlocks, drain, forMeasuring, start, type Subject } from './subject.ts';
import { type TypeUse, typeUses } from './type-uses.ts';

/** One signal, or one type inside a block. */
export interface LossRow extends Accuracy {
  readonly block: string;
  /** The output's port, or the type's parameter. */
  readonly name: string;
  /** A signal's accuracy is against the double run. That of the others is of their own rounding alone. */
  readonly kind: 'signal' | 'internal' | 'coefficients';
  readonly types: readonly DataType[];
  /** Before any overflow. Missing if nothing finite passed. */
  readonly range?: Interval;
  /** The top bits that were never needed. Negative where bits were lacking. */
  readonly headroom?: number;
  readonly overflows: number;
  readonly histogram: BitHistogram;
  /** For a signal: the SQNR of the cast that makes it, whatever errors came in. */
  readonly castSqnr?: number;
}

export interface OutputAccuracy extends Accuracy {
  readonly name: string;
}

export interface Comparison {
  readonly rows: readonly LossRow[];
  readonly outputs: readonly OutputAccuracy[];
  /** The blocks that the double run leaves in fixed point. */
  readonly kept: ReadonlyMap<string, KeptReason>;
  /** The warnings of the model's own run, other than its overflows. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The elements that are held at a time, of all signals together. */
const WINDOW_ELEMENTS = 2 ** 20;

export function outputName({ kind, block, port }: Channel): string {
  return kind === 'output' ? block : keyOf(block, port);
}

/** Runs up to a step, and gives each channel's samples on the way. */
function advanceTo(run: Run, step: number, room: readonly Samples[]): Pick<Samples, 're' | 'im'>[] {
  const filled = room.map(() => 0);
  while (!run.done && run.step < step) {
    run.advance(step).forEach((samples, i) => {
      copySamples(room[i], filled[i], samples);
      filled[i] += samples.length;
    });
  }
  if (run.failed) finalDiagnostics(run);
  return room.map(({ re, im }, i) => {
    const elements = filled[i] * sizeOf(run.channels[i].spec);
    return { re: re.subarray(0, elements), im: im?.subarray(0, elements) };
  });
}

/** Takes two runs with the same channels through time together, so that memory does not grow with their length. */
export function sideBySide(
  actual: Run,
  reference: Run,
  visit: (channel: number, actual: Pick<Samples, 're' | 'im'>, reference: Pick<Samples, 're' | 'im'>) => void,
): void {
  const perStep = actual.channels.map(({ sampleRate }) => sampleRate / actual.model.sampleRate);
  const elements = actual.channels.reduce((sum, { spec }, i) => sum + sizeOf(spec) * perStep[i], 1);
  const window = Math.min(Math.ceil(WINDOW_ELEMENTS / elements), actual.steps);
  const rooms = [actual, reference].map(({ channels }) =>
    channels.map(({ spec }, i) => allocateSamples(spec, Math.ceil(window * perStep[i]) + 1)),
  );
  for (let step = window; !actual.done; step += window) {
    const [ours, theirs] = [actual, reference].map((run, i) => advanceTo(run, step, rooms[i]));
    ours.forEach((samples, channel) => visit(channel, samples, theirs[channel]));
  }
}

function headroomOf(range: Interval | undefined, types: readonly DataType[]): number | undefined {
  const [type] = types;
  if (!range || types.length !== 1 || isFloat(type) || type.kind === 'boolean') return undefined;
  const { low, high } = storedRange(type);
  const [bottom, top] = [low, high + 1n].map((stored) => toFloat(stored, type.fractionLength));
  const above = range.max > 0 ? Math.ceil(Math.log2(top / range.max)) - 1 : Infinity;
  const below = range.min >= 0 ? Infinity : type.signed ? Math.floor(Math.log2(bottom / range.min)) : -1;
  return Math.min(above, below, type.wordLength - (type.signed ? 1 : 0)) + 0;
}

/** Quantizes the coefficients as the block does. One that saturates by more than its last bit has overflowed. */
function coefficientRow({ block, parameter, types, constants }: TypeUse): LossRow {
  const [values, errors] = [new ValueTally(), new ErrorTally()];
  let overflows = 0;
  for (const { values: matrix, type } of constants) {
    for (const value of [...matrix.re, ...(matrix.im ?? [])]) {
      const stored = toNumber(quantize(value, type), type);
      const error = Object.is(stored, value) ? 0 : stored - value;
      values.add(value);
      errors.add(value, error);
      if (!isFloat(type) && !(Math.abs(error) <= 2 ** -type.fractionLength)) overflows++;
    }
  }
  const { range, histogram } = values;
  const headroom = headroomOf(range, types);
  return {
    block,
    name: parameter,
    kind: 'coefficients',
    types,
    range,
    headroom,
    overflows,
    histogram,
    ...errors.accuracy,
  };
}

/** Runs a model beside itself in double, and measures every signal and every type inside a block. */
export async function compare(subject: Subject): Promise<Comparison> {
  const inDouble = await overridden(subject);
  const { original, kept } = inDouble;
  const blocks = activeBlocks(original);
  const probes = blocks.flatMap(({ id, ports }) => ports.outputs.map((port) => ({ block: id, port })));
  const run = await start(forMeasuring(subject, original), { probes });
  const tallies = run.channels.map((channel) => ({
    channel,
    values: new ValueTally(),
    errors: new ErrorTally(),
  }));
  sideBySide(run, await start(forMeasuring(inDouble, original), { probes }), (i, actual, reference) => {
    tallies[i].values.addSamples(actual);
    tallies[i].errors.addSamples(actual, reference);
  });

  // Logging may add floating-point products in another order, so the signals come from a run without it.
  const log = new CastLog();
  const diagnostics = drain(await start(forMeasuring(subject, original, []), { castLogger: log.castLogger }));
  const uses = [...(await typeUses(subject)).values()];
  const rows = blocks.flatMap(({ id: block }): LossRow[] => {
    const own = uses.filter((use) => use.block === block);
    const counted = diagnostics.filter((each) => each.block === block && each.code === 'overflow');
    const overflowsWhere = (test: (parameter?: string) => boolean): number =>
      counted.reduce((sum, { parameter, count = 0 }) => sum + (test(parameter) ? count : 0), 0);
    const inside = own
      .filter(({ ports, types }) => ports.length === 0 && types.some((type) => type.kind !== 'double'))
      .flatMap((use): LossRow[] => {
        const { parameter: name, types } = use;
        const casts = log.of(block, name);
        if (!casts) return use.constants.length > 0 ? [coefficientRow(use)] : [];
        const { range, histogram } = casts.values;
        const figures = { range, histogram, headroom: headroomOf(range, types), ...casts.errors.accuracy };
        return [
          { block, name, kind: 'internal', types, overflows: overflowsWhere((p) => p === name), ...figures },
        ];
      });
    const signals = tallies
      .filter(({ channel }) => channel.kind === 'probe' && channel.block === block)
      .map(({ channel: { port, spec }, values, errors }, i): LossRow => {
        const use = own.find(({ ports }) => ports.includes(port));
        const casts = use && log.of(block, use.parameter);
        const constants = use && !casts && use.constants.length > 0 ? coefficientRow(use) : undefined;
        const range = union(values.range, casts?.values.range, constants?.range);
        // The block's first output answers for the overflows that no other row does.
        const overflows = i > 0 ? 0 : overflowsWhere((p) => !inside.some(({ name }) => name === p));
        return {
          ...{ block, name: port, kind: 'signal', types: [spec.type], range, ...errors.accuracy },
          headroom: headroomOf(range, [spec.type]),
          overflows: overflows + (constants?.overflows ?? 0),
          histogram: (casts?.values ?? values).histogram,
          castSqnr: (casts?.errors.accuracy ?? constants)?.sqnr,
        };
      });
    return [...inside, ...signals];
  });
  const outputs = tallies
    .filter(({ channel }) => channel.kind !== 'probe')
    .map(({ channel, errors }) => ({ name: outputName(channel), ...errors.accuracy }));
  return { rows, outputs, kept, diagnostics: diagnostics.filter(({ code }) => code !== 'overflow') };
}

export interface Trace {
  readonly channel: Channel;
  readonly samples: Samples;
}

/** One signal from start to end: as it is, and in double. */
export async function traces(subject: Subject, probe: Endpoint): Promise<[actual: Trace, reference: Trace]> {
  const inDouble = await overridden(subject);
  async function record(version: Subject): Promise<Trace> {
    const run = await start(forMeasuring(version, inDouble.original, []), { probes: [probe] });
    const samples = collect(run).at(-1);
    finalDiagnostics(run);
    if (!samples) throw new RangeError(`There is no signal ${keyOf(probe.block, probe.port)}.`);
    return { channel: run.channels[run.channels.length - 1], samples };
  }
  return [await record(subject), await record(inDouble)];
}
