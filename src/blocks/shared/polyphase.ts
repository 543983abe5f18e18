import { typeName } from '../../numerics/data-type.ts';
import { type Matrix, sizeOf } from '../../numerics/matrix.ts';
import type { BlockContext, BlockDefinition, Phase } from '../../engine/block.ts';
import type { Builder, Counter } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import type { ParamSpec, ParamValues } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { type Casting, casting, coefficientType, resolveCoefficientType } from '../../engine/type-params.ts';
import { finiteMatrix, firSections, requireVector } from './coefficients.ts';
import { dotProduct, dotTypeParams, type DotTypes, dotTypes } from './dot-product.ts';
import { History } from './history.ts';
import { keepingTime } from './keeping-time.ts';
import { saturationWarning } from './saturation-warning.ts';

const MOST_TAPS = 2 ** 20;
/** About as many steps as a processor has in flight. */
const FRESH_SAMPLES = 4;

export function firCoefficients(initial: string, help: string): ParamSpec<Matrix> {
  return finiteMatrix(initial, { label: 'Coefficients', help }, (values) => requireVector(values, MOST_TAPS));
}

export const firTypeParams = {
  coefficientType: coefficientType('Coefficient type'),
  ...dotTypeParams,
  ...casting,
};
type FirSettings = ParamValues<typeof firTypeParams>;

/** The same as putting up − 1 zeros after each sample, filtering, and keeping one sample in `down`. */
export interface Polyphase {
  readonly coefficients: Matrix;
  readonly up: number;
  readonly down: number;
}

function tapsPerOutput({ coefficients, up }: Polyphase): number {
  return Math.ceil(sizeOf(coefficients) / up);
}

/** Without a direct path, the leading zero is left out and the input is taken in after the output is made. */
function hasDirectPath({ coefficients: { re, im }, up }: Polyphase): boolean {
  return up > 1 || re.length === 1 || re[0] !== 0 || (im?.[0] ?? 0) !== 0;
}

/** A column for each phase: the coefficients that meet samples, and not the zeros between them. */
function branches(filter: Polyphase): Matrix {
  const { coefficients, up } = filter;
  const skipped = hasDirectPath(filter) ? 0 : 1;
  const rows = tapsPerOutput(filter) - skipped;
  const dealt = (taps: Float64Array): Float64Array =>
    new Float64Array(rows * up).map((_, i) => taps[((i % rows) + skipped) * up + Math.floor(i / rows)] ?? 0);
  return { rows, columns: up, re: dealt(coefficients.re), im: coefficients.im && dealt(coefficients.im) };
}

function typesOf(
  filter: Polyphase,
  input: SignalSpec,
  settings: FirSettings,
): DotTypes & { taps: SignalSpec } {
  const { coefficients } = filter;
  const type = resolveCoefficientType(settings.coefficientType, coefficients, input.type);
  const taps = signalSpec(type, coefficients, coefficients.im !== undefined);
  return { taps, ...dotTypes(input, taps, tapsPerOutput(filter), settings) };
}

/** A running polyphase filter. Make it in a block's `state`. */
export class PolyphaseFilter {
  private readonly history: History;
  private readonly table: Signal;
  private readonly types: DotTypes;
  private readonly branch?: Counter;

  constructor(
    private readonly k: Builder,
    private readonly filter: Polyphase,
    input: SignalSpec,
    private readonly settings: FirSettings,
  ) {
    const { taps, ...types } = typesOf(filter, input, settings);
    this.types = types;
    this.table = k.table(branches(filter), taps.type);
    this.history = new History(k, input, this.table.rows);
    if (filter.up > 1) this.branch = k.counter(filter.up);
  }

  take(input: Signal): void {
    this.history.push(input);
  }

  give(out: Signal): void {
    const { k, history, types } = this;
    const rule: Casting = this.settings;
    const taps = this.table.column(this.branch?.at() ?? 0);
    k.fill(out, (channel) =>
      k.cast(dotProduct(k, history.of(channel), taps, types, rule, { fresh: FRESH_SAMPLES }), out.type, rule),
    );
  }

  /** Once for each output sample. */
  turn(): void {
    this.branch?.advance(this.filter.down % this.filter.up);
  }
}

type Behaviour<Params> = Pick<
  BlockDefinition<Params, PolyphaseFilter>,
  'figure' | 'filter' | 'ports' | 'infer' | 'warnings' | 'report' | 'state' | 'phases' | 'update'
>;

/** All that the FIR blocks have in common, from what filter their parameters stand for. */
export function firBehaviour<Params extends FirSettings>(
  filterOf: (params: Params) => Polyphase,
): Behaviour<Params> {
  type Step = Phase<Params, PolyphaseFilter>;
  const take: Step = { reads: ['in'], writes: [], run: (_, { inputs }, filter) => filter.take(inputs.in) };
  const give: Step = {
    reads: [],
    writes: ['out'],
    run: (_, { outputs }, filter) => filter.give(outputs.out),
  };
  const turn: Step = keepingTime((filter) => filter.turn());
  const types = ({ inputs, params }: BlockContext<Params, SignalSpec>): ReturnType<typeof typesOf> =>
    typesOf(filterOf(params), inputs.in, params);
  return {
    figure: 'filter',
    filter(params, input) {
      const filter = filterOf(params);
      const type = input && typesOf(filter, input, params).taps.type;
      return {
        ideal: firSections(filter.coefficients),
        quantized: type && type.kind !== 'double' ? firSections(filter.coefficients, type) : undefined,
        upsampling: filter.up,
        form: 'coefficients',
      };
    },
    ports: () => ({ inputs: ['in'], outputs: ['out'] }),
    infer({ in: x }, params) {
      const { taps, output } = typesOf(filterOf(params), x, params);
      return { out: signalSpec(output, x, x.complex || taps.complex) };
    },
    warnings: (block) =>
      saturationWarning('coefficients', filterOf(block.params).coefficients, types(block).taps.type),
    report(block) {
      const { taps, product, accumulator } = types(block);
      return [
        { label: 'Taps', value: String(sizeOf(taps)) },
        { label: 'Coefficients', value: typeName(taps.type) },
        { label: 'Product', value: typeName(product) },
        { label: 'Accumulator', value: typeName(accumulator) },
      ];
    },
    state: (k, { inputs, params }) => new PolyphaseFilter(k, filterOf(params), inputs.in, params),
    phases: (params) => (hasDirectPath(filterOf(params)) ? [take, give, turn] : [give]),
    update(_, { inputs, params }, filter) {
      if (!hasDirectPath(filterOf(params))) filter.take(inputs.in);
    },
  };
}
