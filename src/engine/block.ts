import type { LinearFilter } from '../numerics/filter-design/linear-filter.ts';
import type { Rational } from '../numerics/rational.ts';
import { withDesignRange } from './design-range.ts';
import type { Builder } from './ir/builder.ts';
import type { Signal } from './ir/signal.ts';
import { type ParamSpecs, type ParamValues, toggle } from './params.ts';
import type { ByPort, SignalSpec } from './signal-spec.ts';

/** The palette's sections, in order. */
export const CATEGORIES = [
  'Sources',
  'Instruments',
  'Math',
  'Filters',
  'Rates and frames',
  'Matrices',
  'Linear algebra',
  'Hardware',
  'Logic and bits',
  'Routing',
] as const;
export type Category = (typeof CATEGORIES)[number];

export interface Ports {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Those of the inputs that may be left unwired. */
  readonly optional?: readonly string[];
  /** Those of the inputs that only steer, such as an enable. Their types say nothing about the data in a loop. */
  readonly controls?: readonly string[];
}

/** How a block is drawn. */
export interface BlockSymbol {
  readonly shape?: 'box' | 'triangle' | 'circle' | 'pill';
  /** A few characters in the middle, such as `z⁻¹`. */
  readonly text?: string;
  /** A stroked SVG path in a 24 × 24 square, drawn in the middle. */
  readonly icon?: string;
  /** What to write at a port in place of its name, such as a sum's signs. */
  readonly portLabels?: ByPort<string>;
}

/** The name of the same function in another tool, which the palette's search also finds. */
export interface Alias {
  readonly tool:
    'Simulink' | 'MATLAB' | 'Activate' | 'Xcos' | 'LabVIEW' | 'Audio Weaver' | 'Bedrock' | 'LAPACK';
  readonly name: string;
  /** The settings that make this block match. */
  readonly how?: string;
}

/** One block of a model, with its ports as specs (while checking) or as signals (while compiling). */
export interface BlockContext<Params, Port extends SignalSpec = Signal> {
  readonly inputs: ByPort<Port>;
  readonly outputs: ByPort<Port>;
  readonly params: Params;
  /** The rate of the inputs in hertz, or of the outputs if there are no inputs. */
  readonly sampleRate: number;
}

/** A part of a block's work within one step. It runs at the rate of what it writes, or else of what it reads. */
export interface Phase<Params, State> {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** It runs even while the block is not activated, so as to stay in step with the clock. It sets no output. */
  readonly keepsTime?: boolean;
  run(k: Builder, block: BlockContext<Params>, state: State): void;
}

/** A line in the inspector on what the settings imply, such as a latency. */
export interface Fact {
  readonly label: string;
  readonly value: string;
}

export interface BlockDefinition<Params = Readonly<Record<string, unknown>>, State = unknown> {
  readonly type: string;
  readonly category: Category;
  /** One sentence, for the palette. */
  readonly summary: string;
  /** The rest of what a user needs: the rule, the ports, the edge cases. Blank lines part paragraphs; `code` is in backticks. */
  readonly help: string;
  readonly aliases?: readonly Alias[];
  /** More words for the search. */
  readonly keywords?: readonly string[];
  readonly params: ParamSpecs;
  /** `written` has each parameter as the user typed it. */
  symbol(params: Params, written: Readonly<Record<string, string>>): BlockSymbol;
  ports(params: Params): Ports;
  /** The outputs for these inputs. It throws a BlockError to refuse them. */
  infer(inputs: ByPort<SignalSpec>, params: Params): ByPort<SignalSpec>;
  /** What is allowed but probably not meant, shown while editing. */
  warnings?(block: BlockContext<Params, SignalSpec>): string[];
  report?(block: BlockContext<Params, SignalSpec>): Fact[];
  /** The kind of drawing that the editor adds to the inspector. */
  readonly figure?: string;
  /** The filter that the block is, for the `filter` figure. `input` is missing while it is not known. */
  filter?(params: Params, input?: SignalSpec): LinearFilter;

  /** The engine fills an input block's output from the caller, and records what enters an output block. */
  readonly role?: 'input' | 'output';
  /** The kind of plot or readout that the editor draws. The engine records the block's inputs for it. */
  readonly instrument?: string;
  /**
   * The kind of control that the editor draws on the block. It sets the parameter `value`, which the block keeps in `k.tunable`.
   * Where the parameter `variable` is a name, the context gets that value too.
   */
  readonly control?: string;

  /**
   * The block computes nothing, and wires are joined straight through it: a subsystem, whose undeclared parameters are names
   * for the blocks inside; a subsystem's input or output port; or one end of a connection by its `tag` parameter.
   */
  readonly passage?: 'subsystem' | 'entry' | 'exit' | 'send' | 'receive';

  /**
   * The block's result stays right, modulo its word, after its inputs have wrapped round: it only adds and subtracts them,
   * keeps a running total, moves samples in time, or casts to `outputType`. This is how intended wrapping is recognized.
   */
  readonly modular?: 'adds' | 'accumulates' | 'moves' | 'casts';
  /** It reads stored integers, so its inputs stay in fixed point when the rest of the model is overridden. */
  readonly readsStored?: boolean;
  /** It only tests its inputs, so the fixed-point tools leave it out of their trial runs. */
  readonly verifies?: boolean;

  /** A source that runs at whatever rate its users do. */
  readonly anyRate?: boolean;
  /** A source's own rate in hertz. Without one it follows its inputs, or else the model. */
  sourceRate?(params: Params): number | undefined;
  /** Output samples per input sample. */
  rateRatio?(inputs: ByPort<SignalSpec>, params: Params): Rational;

  /** Declares what the block keeps between steps. */
  state?(k: Builder, block: BlockContext<Params>): State;
  /** The inputs that `output` reads: all of them, unless this says otherwise. The others may close a loop. */
  feedthrough?(params: Params): readonly string[];
  /** Sets every element of every output. It runs once for each output sample. */
  output?(k: Builder, block: BlockContext<Params>, state: State): void;
  /** In place of `output` and `feedthrough`, where outputs depend on different inputs. They run in this order. */
  phases?(params: Params): readonly Phase<Params, State>[];
  /** Moves the state on. It runs once for each input sample, after the block's own outputs and all its inputs are known, and sets no output. */
  update?(k: Builder, block: BlockContext<Params>, state: State): void;
}

export const ACTIVATION_PORT = 'activation';

const externalActivation = toggle(false, {
  label: 'External activation',
  help: 'Adds a boolean input. While it is false the block does not run: its state and outputs hold, at 0 at first.',
  advanced: true,
});

/** Declares a block. Its palette entry, inspector form, checks and reference page all come from this. */
export function defineBlock<Specs extends ParamSpecs, State = undefined>(
  declaration: BlockDefinition<ParamValues<Specs>, State> & { readonly params: Specs },
): BlockDefinition {
  const canPause = declaration.passage === undefined || declaration.passage === 'subsystem';
  const typed = withDesignRange(declaration as BlockDefinition);
  return {
    ...typed,
    params: { ...typed.params, ...(canPause && { externalActivation }) },
  };
}
