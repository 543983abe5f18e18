import type { Scope } from '../../numerics/expression/index.ts';
import type { Rational } from '../../numerics/rational.ts';
import type { BlockDefinition, Phase, Ports } from '../block.ts';
import type { Diagnostic } from '../diagnostic.ts';
import type { ModelBlock } from '../model/index.ts';
import type { ByPort, SignalSpec } from '../signal-spec.ts';

export type Params = Readonly<Record<string, unknown>>;

export interface Source {
  readonly block: CheckedBlock;
  readonly port: string;
}

/** What checking found out about a block. Each stage fills in its part, as far as the diagram allows. */
export interface CheckedBlock {
  /** Its path: the ids of the subsystems round it and its own, joined by `/`. */
  readonly id: string;
  /** The subsystem that it is in. */
  parent?: CheckedBlock;
  /** Everything inside a subsystem that is bypassed or disabled is disabled. */
  readonly mode?: ModelBlock['mode'];
  /** The names that its parameters see. */
  readonly scope: Scope;
  /** For a subsystem, the names that the blocks inside it see. */
  readonly innerScope?: Scope;
  /** Missing for a block of unknown type. */
  readonly definition?: BlockDefinition;
  /** Parsed, with the default in place of any that is faulty. */
  readonly params: Params;
  /** As typed, or the default. */
  readonly written: Readonly<Record<string, string>>;
  /** With `activation`, if it is on. An unknown block has the ports that its wires name. */
  ports: Ports;
  /** The other end of each input's wire, as drawn. */
  readonly wired: Map<string, Source>;
  /** The block that computes each wired input, which may be in another diagram. */
  readonly sources: Map<string, Source>;
  /** For a block that only passes signals on, the blocks that compute its outputs. */
  origins?: ReadonlyMap<string, Source>;
  /** The activation signals of the enabled subsystems round it. */
  gates: readonly Source[];
  readonly consumers: Set<CheckedBlock>;
  /** Its own parameters and wires are in order, so its types can be inferred. */
  sound: boolean;
  /** Set together with `outputs`, and without `activation`. */
  inputs?: ByPort<SignalSpec>;
  outputs?: ByPort<SignalSpec>;
  /** Rates are multiples of the model's sample rate. */
  inputRate?: Rational;
  outputRate?: Rational;
  /** It is a constant or made only from constants, so its outputs fit any rate. */
  anyRate: boolean;
}

export interface ScheduledPhase {
  readonly block: CheckedBlock;
  readonly phase: Phase<Params, unknown>;
}

export interface CheckedModel {
  readonly blocks: ReadonlyMap<string, CheckedBlock>;
  /** The names that the context assigns. */
  readonly scope: Scope;
  readonly sampleRate: number;
  readonly steps: number;
  /** Each phase comes after those whose outputs it reads. */
  readonly schedule: readonly ScheduledPhase[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The output that really makes a signal: this one, unless its block only passes signals on. */
export function originOf(block: CheckedBlock, port: string): Source | undefined {
  return block.origins ? block.origins.get(port) : { block, port };
}
