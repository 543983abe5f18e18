import { InputError } from '../numerics/input-error.ts';

/** A fault or a warning. The message stands alone: it names the block and says what to do. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly block?: string;
  readonly port?: string;
  /** A parameter of the block or, with no block, a run setting. */
  readonly parameter?: string;
  /** A line of the context or of the file, from 1. */
  readonly line?: number;
  /** Where in the parameter or line an expression went wrong, from 0. */
  readonly position?: number;
  /** Every block of a loop. */
  readonly blocks?: readonly string[];
  /** How often it happened during a run. */
  readonly count?: number;
  /** The step at which it first happened, from 0. */
  readonly step?: number;
}

/** A model that cannot be read or run. */
export class ModelError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(isError);
    super(errors.map((diagnostic) => diagnostic.message).join('\n'));
    this.name = 'ModelError';
    this.diagnostics = diagnostics;
  }
}

export type FaultDetails = Partial<Omit<Diagnostic, 'severity' | 'message' | 'block'>>;

/** What a block throws to refuse its inputs or parameters. The engine adds the block's name. */
export class BlockError extends InputError {
  readonly details: FaultDetails;

  constructor(message: string, details: FaultDetails = {}) {
    super(message);
    this.details = details;
  }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

export function modelFault(code: string, message: string, details: FaultDetails = {}): Diagnostic {
  return { severity: 'error', code, ...details, message };
}

export function blockFault(
  block: string,
  code: string,
  message: string,
  details: FaultDetails = {},
): Diagnostic {
  const place = details.parameter === undefined ? block : `${block}, ${details.parameter}`;
  return { severity: 'error', code, block, ...details, message: `${place}: ${message}` };
}

/** Turns what a block threw into its fault. Anything but bad input is not the user's fault, and is thrown on. */
export function faultFrom(
  error: unknown,
  block: string,
  code: string,
  details: FaultDetails = {},
): Diagnostic {
  if (!(error instanceof InputError)) throw error;
  return blockFault(block, code, error.message, {
    ...details,
    ...(error instanceof BlockError && error.details),
  });
}
