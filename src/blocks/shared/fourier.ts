import { FftPlan } from '../../numerics/fft.ts';
import type { Builder, Operand, Scalar } from '../../engine/ir/builder.ts';
import type { Kernel } from '../../engine/ir/program.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { signalSpec } from '../../engine/signal-spec.ts';

/** Above this, building the tables of twiddle factors would outweigh the run. */
const LONGEST_GENERATED = 2 ** 16;

/** Transforms each run of `length` elements. The inverse scales by 1/length. */
function fftKernel(length: number, inverse: boolean): Kernel {
  return {
    name: 'FFT',
    settings: { length, inverse },
    bind([input], [output]) {
      const plan = new FftPlan(length);
      return () => {
        plan.transform(input, output, inverse);
        return 0;
      };
    },
  };
}

/** One pass of Stockham's algorithm, which needs no bit reversal and whose inner loop suits SIMD. */
interface Pass {
  readonly radix: number;
  /** The length of the transforms still to do, and how many of them are interleaved. */
  readonly length: number;
  readonly interleaved: number;
}

function passesOf(size: number): Pass[] {
  const passes: Pass[] = [];
  for (let length = size; length > 1; length /= 4)
    passes.push({ radix: Math.min(length, 4), length, interleaved: size / length });
  return passes;
}

function butterfly(k: Builder, [a, b, c, d]: Scalar[], inverse: boolean): Scalar[] {
  if (!c) return [k.add(a, b), k.sub(a, b)];
  const [even, odd, p, q] = [k.add(a, c), k.add(b, d), k.sub(a, c), k.sub(b, d)];
  const minusTurned = k.complex(k.add(k.re(p), k.im(q)), k.sub(k.im(p), k.re(q)));
  const plusTurned = k.complex(k.sub(k.re(p), k.im(q)), k.add(k.im(p), k.re(q)));
  return [
    k.add(even, odd),
    inverse ? plusTurned : minusTurned,
    k.sub(even, odd),
    inverse ? minusTurned : plusTurned,
  ];
}

function runPass(
  k: Builder,
  to: Signal,
  from: Signal,
  { radix, length, interleaved }: Pass,
  inverse: boolean,
): void {
  const groups = length / radix;
  const isLast = groups === 1;
  const tables = (isLast ? [] : [1, 2, 3]).map((power) => {
    const angles = Float64Array.from(
      { length: groups },
      (_, group) => ((inverse ? 2 : -2) * Math.PI * power * group) / length,
    );
    return k.table({ rows: groups, columns: 1, re: angles.map(Math.cos), im: angles.map(Math.sin) }, to.type);
  });
  const repeat = (count: number, body: (index: Operand) => void): void =>
    count === 1 ? body(0) : k.rolledLoop(count, body);
  repeat(groups, (group) => {
    const twiddles = tables.map((table) => table.at(group));
    const finished = (x: Scalar, i: number): Scalar => {
      if (isLast) return inverse ? k.mul(x, 1 / to.size) : x;
      return i > 0 ? k.mul(x, twiddles[i - 1]) : x;
    };
    const shape = { rows: interleaved, columns: groups * radix };
    const [source, target] = [from.slice(0, shape), to.slice(0, shape)];
    repeat(interleaved, (lane) => {
      const inputs = Array.from({ length: radix }, (_, i) => source.at(lane, k.add(group, i * groups)));
      butterfly(k, inputs, inverse).forEach((x, i) =>
        target.set(finished(x, i), lane, k.add(k.mul(group, radix), i)),
      );
    });
  });
}

/**
 * The discrete Fourier transform of each run of `length` elements of a floating-point signal. The inverse scales by 1/length.
 * A power of two is generated code, which is several times faster than the kernel that takes any length.
 */
export function fourierTransform(
  k: Builder,
  out: Signal,
  input: Signal,
  length: number,
  inverse: boolean,
): void {
  if (length < 2 || length > LONGEST_GENERATED || !Number.isInteger(Math.log2(length))) {
    k.call(fftKernel(length, inverse), [input], [out]);
    return;
  }
  const passes = passesOf(length);
  const run = { rows: length, columns: 1 };
  const between = passes.slice(1, 3).map(() => k.scratch(signalSpec(out.type, run, true)));
  const packed = k.packed(input);
  k.rolledLoop(out.size / length, (n) => {
    const first = k.mul(n, length);
    passes.reduce(
      (from, pass, i) => {
        const to = i === passes.length - 1 ? out.slice(first, run) : between[i % 2];
        runPass(k, to, from, pass, inverse);
        return to;
      },
      packed.slice(first, run),
    );
  });
}
