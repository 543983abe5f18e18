import { DOUBLE } from '../../numerics/data-type.ts';
import { defineBlock } from '../../engine/block.ts';
import { type Builder, indexType, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { choice } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { eachLane, laneOf, runningAlong } from '../shared/along.ts';
import { type Order, orderKeys, precedes } from './ordering.ts';

/** The places of a vector's keys, in order. It is a merge sort from the bottom up: stable, and n log n for any input. */
function sortedPlaces(k: Builder, keys: Signal, order: Order): Signal {
  const { size } = keys;
  const type = indexType(2 * size);
  const [places, merged] = [0, 1].map(() =>
    k.scratch(signalSpec(indexType(size - 1), { rows: size, columns: 1 })),
  );
  // Two runs of `width` merge at a time: from `left` up to `middle`, and from `right` up to `end`.
  const [width, left, middle, right, end] = [0, 1, 2, 3, 4].map(() => k.scratch(signalSpec(type)));
  const atMost = (x: Scalar, most: number): Scalar => k.narrow(k.select(k.less(x, most), x, most), type);
  // A count that is not a plain number is never unrolled.
  const rolled = (count: number): Scalar => k.constant(count, indexType(count));

  k.fill(places, (i) => k.narrow(i, places.type));
  width.set(1);
  k.loop(rolled(Math.ceil(Math.log2(size))), () => {
    end.set(0);
    k.loop(rolled(size), (next) => {
      k.when(k.equal(next, end.at()), () => {
        left.set(end.at());
        middle.set(atMost(k.add(next, width.at()), size));
        right.set(middle.at());
        end.set(atMost(k.add(middle.at(), width.at()), size));
      });
      const [a, b] = [left, right].map((head) => places.at(atMost(head.at(), size - 1)));
      const leftDone = k.equal(left.at(), middle.at());
      const takesRight = k.and(
        k.less(right.at(), end.at()),
        k.or(leftDone, precedes(k, keys.at(b), keys.at(a), order)),
      );
      merged.set(k.select(takesRight, b, a), next);
      right.set(k.narrow(k.add(right.at(), takesRight), type));
      left.set(k.narrow(k.add(left.at(), k.not(takesRight)), type));
    });
    k.copy(places, merged);
    width.set(k.narrow(k.mul(width.at(), 2), type));
  });
  return places;
}

export const sort = defineBlock({
  type: 'Sort',
  category: 'Matrices',
  summary: 'Sorts a vector, or each column or row of a matrix.',
  help: '`index` has the place, from 1, that each element came from. Equal elements keep their order. Complex numbers sort by magnitude, and NaN comes last in either order. It is a merge sort, so its time grows as n log n whatever the input.',
  aliases: knownAs({ Simulink: ['Sort'], MATLAB: ['sort'], Activate: ['Sort'] }),
  keywords: ['argsort', 'rank', 'order', 'median'],
  params: {
    order: choice(['ascending', 'descending'], {
      label: 'Order',
      help: 'ascending puts the smallest first.',
    }),
    along: runningAlong(),
  },
  symbol: ({ order }) => ({
    icon:
      order === 'ascending' ? 'M4 20v-4M9.3 20v-8M14.7 20V8M20 20V4' : 'M4 20V4M9.3 20V8M14.7 20v-8M20 20v-4',
  }),
  ports: () => ({ inputs: ['in'], outputs: ['out', 'index'] }),
  infer: ({ in: x }) => ({ out: signalSpec(x.type, x, x.complex), index: signalSpec(DOUBLE, x) }),
  output(k, { inputs: { in: x }, outputs, params: { order, along } }) {
    eachLane(k, orderKeys(k, x), along, (keys, n) => {
      const places = sortedPlaces(k, keys, order);
      const [from, out, index] = [x, outputs.out, outputs.index].map((signal) => laneOf(signal, along, n));
      k.loop(keys.size, (i) => {
        out.set(from.at(places.at(i)), i);
        index.set(k.narrow(k.add(places.at(i), 1), DOUBLE), i);
      });
    });
  },
});
