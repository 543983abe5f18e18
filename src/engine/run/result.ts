import { blockFault, type Diagnostic, ModelError } from '../diagnostic.ts';
import { type Recording, type RecordingJson, recordingOf } from './recording.ts';
import type { Run } from './run.ts';
import { allocateSamples, bytesPerSample, copySamples, type Samples } from './samples.ts';

export const MAX_LOG_BYTES = 2 ** 31;

interface ResultOf<Signal> {
  /** By the id of each Output block. */
  readonly outputs: Readonly<Record<string, Signal>>;
  /** What each Scope or other instrument saw, by its id and then by port. Missing if the model has none. */
  readonly instruments?: Readonly<Record<string, Readonly<Record<string, Signal>>>>;
  /** Warnings only: a run that meets an error rejects. */
  readonly diagnostics: readonly Diagnostic[];
}

export type ResultJson = ResultOf<RecordingJson>;

export interface Result extends ResultOf<Recording> {
  toJSON(): ResultJson;
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

/** Room for every sample of a run. It refuses, before allocating, a run that would record too much. */
export function allocateLogs({ channels, lengths }: Pick<Run, 'channels' | 'lengths'>): Samples[] {
  const bytes = channels.map(({ spec }, i) => bytesPerSample(spec) * lengths[i]);
  const total = bytes.reduce((sum, each) => sum + each, 0);
  if (total > MAX_LOG_BYTES) {
    const { block } = channels[bytes.indexOf(bytes.reduce((a, b) => Math.max(a, b)))];
    const [needed, limit] = [total, MAX_LOG_BYTES].map((size) => Math.ceil(size / 2 ** 20));
    const message = `The run would record ${needed} MiB, and the limit is ${limit} MiB. This block records the most. Run fewer steps, or record fewer signals.`;
    throw new ModelError([blockFault(block, 'limit', message)]);
  }
  return channels.map(({ spec }, i) => allocateSamples(spec, lengths[i]));
}

/** The warnings of a run that has ended. If it was stopped by an error, this throws it. */
export function finalDiagnostics(run: Run): Diagnostic[] {
  const diagnostics = [...run.model.diagnostics, ...run.diagnostics()];
  if (run.failed) throw new ModelError(diagnostics);
  return diagnostics;
}

/** Runs to the end, or to the error that stops it, and gives every channel's samples. */
export function collect(run: Run): Samples[] {
  const logs = allocateLogs(run);
  const filled = logs.map(() => 0);
  while (!run.done) {
    run.advance().forEach((samples, i) => {
      copySamples(logs[i], filled[i], samples);
      filled[i] += samples.length;
    });
  }
  return logs;
}

export function runToEnd(run: Run): Result {
  const logs = collect(run);
  const diagnostics = finalDiagnostics(run);
  const byOutput = new Map<string, Recording>();
  const byInstrument = new Map<string, Record<string, Recording>>();
  run.channels.forEach((channel, i) => {
    const { kind, block, port } = channel;
    const recording = recordingOf(channel, logs[i]);
    if (kind === 'output') byOutput.set(block, recording);
    if (kind === 'instrument') byInstrument.set(block, { ...byInstrument.get(block), [port]: recording });
  });
  const outputs = Object.fromEntries(byOutput);
  const instruments = byInstrument.size > 0 ? Object.fromEntries(byInstrument) : undefined;
  const json = (signals: Readonly<Record<string, Recording>>): Record<string, RecordingJson> =>
    mapValues(signals, (recording) => recording.toJSON());
  return {
    outputs,
    ...(instruments && { instruments }),
    diagnostics,
    toJSON: () => ({
      outputs: json(outputs),
      ...(instruments && { instruments: mapValues(instruments, json) }),
      diagnostics,
    }),
  };
}
