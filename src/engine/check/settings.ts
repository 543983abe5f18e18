import { evaluate, evaluateContext, ExpressionError, type Scope } from '../../numerics/expression/index.ts';
import { InputError } from '../../numerics/input-error.ts';
import { type Matrix, scalarMatrix } from '../../numerics/matrix.ts';
import { type Diagnostic, type FaultDetails, modelFault } from '../diagnostic.ts';
import { embeddedMatrix } from '../embedded-data.ts';
import type { Model } from '../model/index.ts';
import { parseInteger, parseScalar } from '../params.ts';

export const DEFAULT_SAMPLE_RATE = 1;
export const DEFAULT_STEPS = 1000;

/** What a caller may put in place of the model's own settings. Text is an expression. */
export interface Overrides {
  readonly steps?: number | string;
  readonly variables?: Readonly<Record<string, number | string>>;
  /** Each takes the place of a loaded matrix or of an assignment, or else is a new name. */
  readonly matrices?: ReadonlyMap<string, Matrix>;
}

export interface Settings {
  readonly scope: Scope;
  readonly sampleRate: number;
  readonly steps: number;
}

export function positionOf(error: unknown): FaultDetails {
  return error instanceof ExpressionError ? { position: error.position } : {};
}

/**
 * Evaluates the context and the run settings. A faulty setting is reported, and takes its default.
 * The `controlled` names are known from the first line, and only the caller's overrides change them.
 */
export function checkSettings(
  model: Model,
  controlled: Scope,
  overrides: Overrides,
  diagnostics: Diagnostic[],
): Settings {
  function attempt<Result>(place: string, details: FaultDetails, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      diagnostics.push(
        modelFault('bad-setting', `${place}: ${error.message}`, { ...details, ...positionOf(error) }),
      );
      return undefined;
    }
  }

  const lines = model.context ?? [];
  const values = new Map(controlled);
  const loaded = new Map(controlled);
  for (const [name, data] of Object.entries(model.data ?? {}))
    attempt(`Loaded matrix ${name}`, {}, () => loaded.set(name, embeddedMatrix(data)));
  let context = evaluateContext(lines, values, loaded);
  for (const [name, matrix] of overrides.matrices ?? []) {
    (context.assigned.has(name) && (controlled.has(name) || !loaded.has(name)) ? values : loaded).set(
      name,
      matrix,
    );
    context = evaluateContext(lines, values, loaded);
  }
  for (const [name, given] of Object.entries(overrides.variables ?? {})) {
    attempt(`Variable ${name}`, {}, () => {
      if (!context.assigned.has(name)) {
        const known = [...context.assigned].join(', ') || 'nothing';
        throw new InputError(
          `The context does not assign this name, so it cannot be overridden. It assigns ${known}.`,
        );
      }
      if (typeof given !== 'number' && typeof given !== 'string')
        throw new InputError('Give a number or an expression.');
      values.set(name, typeof given === 'number' ? scalarMatrix(given) : evaluate(given, context.scope));
      context = evaluateContext(lines, values, loaded);
    });
  }
  for (const { line, error } of context.faults) {
    diagnostics.push(
      modelFault('bad-context', `Context, line ${line}: ${error.message}`, { line, ...positionOf(error) }),
    );
  }

  const { scope } = context;
  const { sampleRate = DEFAULT_SAMPLE_RATE, steps = DEFAULT_STEPS } = model.simulation ?? {};
  return {
    scope,
    sampleRate:
      attempt('Sample rate', { parameter: 'sampleRate' }, () =>
        parseScalar(sampleRate, scope, { positive: true }),
      ) ?? DEFAULT_SAMPLE_RATE,
    steps:
      attempt('Steps', { parameter: 'steps' }, () =>
        parseInteger(overrides.steps ?? steps, scope, { least: 0 }),
      ) ?? DEFAULT_STEPS,
  };
}
