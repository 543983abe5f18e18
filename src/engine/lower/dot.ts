import type { Range } from '../../numerics/data-type.ts';
import type { Variable } from '../ir/program.ts';
import { hull, type Integer, type Integers, known, limbCount } from './integers.ts';
import { type Cell, DOT_BIAS, type DotInstruction } from './machine.ts';
import type { VariableRanges } from './variable-ranges.ts';

function largest({ low, high }: Range): bigint {
  return hull(-low, high).high;
}

/** At least the sum of the magnitudes of any `length` elements. For a filter's coefficients this is far below the worst case. */
function magnitudeSum(variable: Variable, length: number, ranges: VariableRanges): bigint {
  const worst = BigInt(length) * largest(ranges.of(variable));
  if (variable.lifetime !== 'constant' || variable.initial?.length !== variable.length) return worst;
  const all = variable.initial.reduce<bigint>(
    (sum, stored) => sum + BigInt(stored < 0 ? -stored : stored),
    0n,
  );
  return hull(all, worst).low;
}

/** An exact dot product of elements of up to 32 bits. */
export function integerDot(z: Integers, a: Cell, b: Cell, length: number, ranges: VariableRanges): Integer {
  const { code } = z;
  const [x, y] = [ranges.of(a.variable), ranges.of(b.variable)];
  const most = hull(
    magnitudeSum(a.variable, length, ranges) * largest(y),
    magnitudeSum(b.variable, length, ranges) * largest(x),
  ).low;
  const range = { low: -most, high: most };
  const target = code.temporary('i64');
  const dot: DotInstruction = { kind: 'dot', target, a, b, length, most };
  if (limbCount(range) === 1) {
    code.append(dot);
    return z.make(range, () => [target]);
  }
  // The upper halves of the products give the total but for its lower bits, which the wrapped total has.
  const upper = code.temporary('i64');
  code.append({ ...dot, upper });
  const halves = { low: 0n, high: BigInt(length) << 32n };
  const coarse = z.keep(
    z.subtract(z.shift({ ...halves, limbs: [upper] }, 32), known(BigInt(length) * DOT_BIAS)),
  );
  return z.assume(
    z.add(coarse, { ...halves, limbs: [code.binary('subtract', target, coarse.limbs[0])] }),
    range,
  );
}
