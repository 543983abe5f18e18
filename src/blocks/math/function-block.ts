import { type DataType, DOUBLE, floatTypeOf } from '../../numerics/data-type.ts';
import type { BlockDefinition } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder, Scalar } from '../../engine/ir/builder.ts';
import { numberedInputs, type ParamValues } from '../../engine/params.ts';
import { expandedShape, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveType } from '../../engine/type-params.ts';

/** A function of one element, or of one from each of two inputs. */
export interface ElementFunction {
  /** For the block's symbol. */
  readonly text: string;
  readonly binary?: boolean;
  /** Whether it takes complex input, and what it then gives. `always` gives complex output for any input. */
  readonly complex?: 'keeps' | 'gives-real' | 'always';
  /** The type that holds every result for fixed-point input. Without this, such input becomes double. */
  exactType?(...inputs: SignalSpec[]): DataType;
  compute(k: Builder, ...operands: Scalar[]): Scalar;
}

export const functionParams = {
  outputType: dataType('auto', {
    label: 'Output type',
    help: 'The result is cast to this. For fixed-point input, auto is full precision where there is one, and otherwise double.',
  }),
  ...casting,
};

const OUT_OF_DOMAIN = {
  code: 'domain',
  event: 'A number with no real result gave NaN',
  advice: "Keep the input within the function's domain, with Saturate or Abs.",
};

/** From −π to π. Adding 0 keeps a negative zero from turning π into −π. */
export function angle(k: Builder, x: Scalar): Scalar {
  return k.math('atan2', k.add(k.im(x), 0), k.add(k.re(x), 0));
}

export function fromPolar(k: Builder, radius: Scalar | number, radians: Scalar): Scalar {
  return k.mul(k.complex(k.math('cos', radians), k.math('sin', radians)), radius);
}

/** All that the blocks which apply a function to each element have in common. */
export function functionBehaviour<Params extends ParamValues<typeof functionParams>>(
  functionOf: (params: Params) => ElementFunction,
): Pick<BlockDefinition<Params, undefined>, 'category' | 'symbol' | 'ports' | 'infer' | 'output'> {
  return {
    category: 'Math',
    symbol: (params) => ({ text: functionOf(params).text }),
    ports: (params) => ({ inputs: functionOf(params).binary ? numberedInputs(2) : ['in'], outputs: ['out'] }),
    infer(inputs, params) {
      const chosen = functionOf(params);
      const specs = Object.values(inputs);
      const port = Object.keys(inputs).find((name) => inputs[name].complex);
      if (port && !chosen.complex)
        throw new BlockError(
          `${port} is complex, and ${chosen.text} takes real numbers. Wire a real signal to it.`,
          { code: 'type-mismatch', port },
        );
      const type = resolveType(params.outputType, {
        inputs: specs.map((spec) => spec.type),
        auto: chosen.exactType?.(...specs) ?? DOUBLE,
      });
      const complex = chosen.complex === 'always' || (chosen.complex === 'keeps' && port !== undefined);
      return { out: signalSpec(type, expandedShape(inputs), complex) };
    },
    output(k, { inputs, outputs: { out }, params }) {
      const chosen = functionOf(params);
      const signals = Object.values(inputs);
      const float = floatTypeOf(signals.map(({ type }) => type)) ?? (chosen.exactType ? undefined : DOUBLE);
      k.fill(out, (i) => {
        const operands = signals.map((signal) => (float ? k.narrow(signal.at(i), float) : signal.at(i)));
        const result = chosen.compute(k, ...operands);
        if (!chosen.exactType && !operands[0].im)
          k.warnIf(
            k.and(k.not(k.equal(result, result)), ...operands.map((x) => k.equal(x, x))),
            OUT_OF_DOMAIN,
          );
        return k.cast(result, out.type, params);
      });
    },
  };
}
