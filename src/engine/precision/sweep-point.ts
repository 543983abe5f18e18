import type { BlockDefinition } from '../block.ts';
import { type Diagnostic, isError, ModelError } from '../diagnostic.ts';
import type { Model } from '../model/index.ts';
import { finalDiagnostics } from '../run/result.ts';
import type { Samples } from '../run/samples.ts';
import { outputName, sideBySide } from './compare.ts';
import { overridden } from './override.ts';
import { ErrorTally } from './statistics.ts';
import { forMeasuring, start, type SubjectOptions } from './subject.ts';

export const MEASURES = {
  sqnr: 'SQNR (dB)',
  'max-error': 'Largest error',
  overflows: 'Overflows',
  rms: 'RMS',
  peak: 'Peak',
  mean: 'Mean',
  final: 'Final value',
} as const;
export type Measure = keyof typeof MEASURES;

export interface SweepStudy {
  readonly model: Model;
  readonly options?: SubjectOptions;
  readonly variable: string;
}

export interface SweepPoint {
  readonly value: number;
  /** Every measure of each output, by its name. Overflows are those of the whole model. */
  readonly outputs: ReadonlyMap<string, Readonly<Record<Measure, number>>>;
  /** Why the model did not run with this value. */
  readonly errors?: readonly Diagnostic[];
}

/** Over all the elements of a signal. A complex mean or final value is given as its magnitude. */
class Levels {
  private count = 0;
  private energy = 0;
  private peak = 0;
  private readonly sum = [0, 0];
  private last = [NaN, 0];

  constructor(private readonly complex: boolean) {}

  add({ re, im }: Pick<Samples, 're' | 'im'>): void {
    for (let i = 0; i < re.length; i++) {
      const imaginary = im?.[i] ?? 0;
      const size = im ? Math.hypot(re[i], imaginary) : Math.abs(re[i]);
      this.energy += size * size;
      this.peak = Math.max(this.peak, size);
      this.sum[0] += re[i];
      this.sum[1] += imaginary;
    }
    this.count += re.length;
    if (re.length > 0) this.last = [re[re.length - 1], im?.[re.length - 1] ?? 0];
  }

  get figures(): Record<'rms' | 'peak' | 'mean' | 'final', number> {
    const level = (parts: readonly number[]): number => (this.complex ? Math.hypot(...parts) : parts[0]);
    const { count, energy, peak } = this;
    return { rms: Math.sqrt(energy / count), peak, mean: level(this.sum) / count, final: level(this.last) };
  }
}

/** Runs the model, and its double beside it, with the variable at one value. */
export async function measurePoint(
  { model, options, variable }: SweepStudy,
  blocks: readonly BlockDefinition[],
  value: number,
): Promise<SweepPoint> {
  const subject = {
    model,
    blocks,
    options: { ...options, variables: { ...options?.variables, [variable]: value } },
  };
  try {
    const inDouble = await overridden(subject);
    const { original, kept } = inDouble;
    const run = await start(forMeasuring(subject, original));
    const tallies = run.channels.map(({ spec }) => ({
      errors: new ErrorTally(),
      levels: new Levels(spec.complex),
    }));
    sideBySide(run, await start(forMeasuring(inDouble, original)), (i, actual, reference) => {
      tallies[i].errors.addSamples(actual, reference);
      tallies[i].levels.add(actual);
    });
    const overflows = finalDiagnostics(run)
      .filter(({ code, block = '' }) => code === 'overflow' && kept.get(block) !== 'wraps')
      .reduce((sum, { count = 0 }) => sum + count, 0);
    const outputs = tallies.map(({ errors: { accuracy }, levels }, i) => {
      const figures = {
        sqnr: accuracy.sqnr,
        'max-error': accuracy.largestError,
        overflows,
        ...levels.figures,
      };
      return [outputName(run.channels[i]), figures] as const;
    });
    return { value, outputs: new Map(outputs) };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { value, outputs: new Map(), errors: error.diagnostics.filter(isError) };
  }
}
