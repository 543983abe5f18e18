import { sizeOf } from '../../numerics/matrix.ts';
import { type Rational, scaled } from '../../numerics/rational.ts';
import { type CheckedBlock, type CheckedModel, originOf } from '../check/index.ts';
import { blockFault, ModelError } from '../diagnostic.ts';
import { type CastLogger, Emitter } from '../ir/emitter.ts';
import { variableBytes } from '../ir/memory.ts';
import type { Lifetime, Program, Variable } from '../ir/program.ts';
import type { Signal } from '../ir/signal.ts';
import { type Endpoint, endpointText } from '../model/index.ts';
import { type SignalSpec, signalSpec } from '../signal-spec.ts';
import { BlockEmitter } from './block-emitter.ts';
import { Feed, Log } from './streams.ts';
import { Timeline } from './timeline.ts';
import { updatesAfter } from './update-order.ts';

export const MAX_STATE_BYTES = 2 ** 30;
/** The elements of one chunk's feeds and logs together, few enough to stay in cache. */
const CHUNK_ELEMENTS = 2 ** 15;

/** A signal that a run records: an input of an output block or of an instrument, or a probed output. */
export interface Channel extends Endpoint {
  readonly kind: 'output' | 'instrument' | 'probe';
  readonly spec: SignalSpec;
  readonly sampleRate: number;
  /** The time between samples in whole clock units, which lines up the channels of a run exactly. */
  readonly period: number;
}

export interface CompileOptions {
  /** Outputs to record besides the sinks' inputs. Those that do not exist are passed over. */
  readonly probes?: readonly Endpoint[];
  /** Keeps every signal's latest value where the host can read it, at some cost in speed. */
  readonly watch?: boolean;
  /** Adds code to every counted cast. Without it, no trace of logging is in the program. */
  readonly castLogger?: (emitter: Emitter) => CastLogger;
  /** The input blocks whose samples come as stored integers. */
  readonly storedInputs?: ReadonlySet<string>;
  /** For export: the feeds and logs are ports, which hold one step's samples in the signals' own types. */
  readonly ported?: boolean;
}

export interface CompiledModel {
  readonly program: Program;
  readonly timeline: Timeline;
  /** The most time that the feeds and logs have room for. */
  readonly longestChunk: number;
  readonly feeds: ReadonlyMap<string, Feed>;
  readonly logs: readonly { readonly channel: Channel; readonly log: Log }[];
  readonly tunables: ReadonlyMap<string, Variable>;
  /** Every output, by "block.port". */
  readonly signals: ReadonlyMap<string, Signal>;
}

function outlast(signals: readonly Signal[], lifetime: Lifetime): void {
  for (const variable of signals.flatMap((signal) => signal.variables)) {
    if (variable.lifetime === 'scratch') variable.lifetime = lifetime;
  }
}

function requireRoom(variables: readonly Variable[]): void {
  const total = variables.reduce((sum, variable) => sum + variableBytes(variable), 0);
  if (total <= MAX_STATE_BYTES) return;
  const largest = variables.reduce((a, b) => (variableBytes(b) > variableBytes(a) ? b : a));
  const [needed, limit] = [total, MAX_STATE_BYTES].map((bytes) => Math.ceil(bytes / 2 ** 20));
  const message = `The model needs ${needed} MiB for signals and state, and the limit is ${limit} MiB. This block needs the most; make it smaller.`;
  throw new ModelError([blockFault(largest.block, 'limit', message)]);
}

function isSink({ definition }: CheckedBlock): boolean {
  return definition?.role === 'output' || definition?.instrument !== undefined;
}

/** Turns a model with no faults into a program. */
export function compile(model: CheckedModel, options: CompileOptions = {}): CompiledModel {
  const emitter = new Emitter();
  emitter.logCast = options.castLogger?.(emitter);
  const blocks = [...new Set(model.schedule.map(({ block }) => block))];
  const timeline = new Timeline(
    emitter,
    blocks.flatMap(({ inputRate, outputRate }) => [inputRate ?? [], outputRate ?? []].flat()),
  );
  const emitters = new Map(
    blocks.map((block) => [block, new BlockEmitter(block, emitter, timeline, model.sampleRate)]),
  );
  // Results list their signals as the file does.
  const listed = [...model.blocks.values()].flatMap((block) => emitters.get(block) ?? []);
  for (const each of emitters.values()) each.connect(emitters);
  const makerOf = (
    block: CheckedBlock | undefined,
    port: string,
  ): { owner: BlockEmitter; port: string } | undefined => {
    const origin = block?.ports.outputs.includes(port) ? originOf(block, port) : undefined;
    const owner = origin && emitters.get(origin.block);
    return owner && { owner, port: origin.port };
  };

  const sources = listed.filter(({ block }) => block.definition?.role === 'input');
  const sinks = listed.filter(({ block }) => isSink(block));
  const probed = (options.probes ?? []).flatMap((probe) => {
    const maker = makerOf(model.blocks.get(probe.block), probe.port);
    return maker ? [{ ...maker, probe }] : [];
  });
  const traffic = (specs: SignalSpec[], rate: Rational): number =>
    specs.reduce((sum, spec) => sum + sizeOf(spec), 0) / timeline.period(rate);
  const elementsPerUnit = [
    ...sources.map((each) => traffic(Object.values(each.outputs), each.outputRate)),
    ...sinks.map((each) => traffic(Object.values(each.block.inputs ?? {}), each.inputRate)),
    ...probed.map(({ owner, port }) => traffic([owner.outputs[port]], owner.outputRate)),
  ].reduce((sum, elements) => sum + elements, 1 / timeline.shortestPeriod);
  const longestChunk = options.ported ? timeline.stepPeriod : Math.ceil(CHUNK_ELEMENTS / elementsPerUnit);
  const capacity = (period: number): number => Math.ceil(longestChunk / period);

  const feeds = new Map<string, Feed>();
  for (const { k, block, outputs, outputRate } of sources) {
    const period = timeline.period(outputRate);
    feeds.set(
      block.id,
      new Feed(
        k,
        outputs.out,
        period,
        capacity(period),
        options.ported ?? options.storedInputs?.has(block.id) ?? false,
      ),
    );
  }
  const updates = updatesAfter(model.schedule);
  for (const [index, { block, phase }] of model.schedule.entries()) {
    const [each, feed] = [emitters.get(block), feeds.get(block.id)];
    if (!feed) each?.phase(phase);
    else if (each) {
      each.whileActive(each.outputRate, () => feed.read(each.outputs.out));
      timeline.at(each.outputRate, block.id, () => feed.moveOn());
    }
    for (const ready of updates[index]) emitters.get(ready)?.update();
  }

  for (const each of listed) each.watchDesignRange();

  const logs: { channel: Channel; log: Log }[] = [];
  function record(
    { k, block }: BlockEmitter,
    { block: id, port }: Endpoint,
    kind: Channel['kind'],
    signal: Signal,
    rate: Rational,
  ): void {
    const [spec, period] = [signalSpec(signal.type, signal, signal.complex), timeline.period(rate)];
    const log = new Log(k, spec, period, capacity(period), options.ported);
    timeline.at(rate, block.id, () => log.write(signal));
    logs.push({
      channel: { block: id, port, kind, spec, period, sampleRate: scaled(model.sampleRate, rate) },
      log,
    });
  }
  for (const sink of sinks) {
    const kind = sink.block.definition?.role === 'output' ? 'output' : 'instrument';
    for (const [port, signal] of Object.entries(sink.observed()))
      record(sink, { block: sink.block.id, port }, kind, signal, sink.inputRate);
  }
  for (const { owner, port, probe } of probed)
    record(owner, probe, 'probe', owner.outputs[port], owner.outputRate);

  timeline.moveOn();

  const signals = new Map<string, Signal>();
  for (const block of model.blocks.values()) {
    for (const port of block.ports.outputs) {
      const maker = makerOf(block, port);
      if (maker) signals.set(endpointText({ block: block.id, port }), maker.owner.outputs[maker.port]);
    }
  }
  if (options.watch) outlast([...signals.values()], 'host');
  if (timeline.hasSeveralRates)
    outlast(
      [...emitters.values()].flatMap((each) => each.heldSignals()),
      'state',
    );
  const program = emitter.finish(timeline.clock);
  requireRoom(program.variables);
  const tunables = new Map(listed.flatMap(({ k, block }) => (k.tuning ? [[block.id, k.tuning]] : [])));
  return { program, timeline, longestChunk, feeds, logs, tunables, signals };
}
