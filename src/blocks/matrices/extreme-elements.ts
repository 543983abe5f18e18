import { DOUBLE } from '../../numerics/data-type.ts';
import { type BlockDefinition, defineBlock } from '../../engine/block.ts';
import { indexType } from '../../engine/ir/builder.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { alongMark, eachLane, laneLength, laneOf, reducedShape, reducingAlong } from '../shared/along.ts';
import { type Order, orderKeys, precedes } from './ordering.ts';

function extremeElements(name: 'Max' | 'Min', adjective: string, order: Order): BlockDefinition {
  const short = name.toLowerCase();
  return defineBlock({
    type: `${name}Elements`,
    category: 'Matrices',
    summary: `Finds the ${adjective} element and its place, in the whole matrix or in each column or row.`,
    help: '`index` counts from 1, and along `all` it counts column by column. Of equal elements, the first wins. Complex numbers compare by magnitude. NaN is passed over, unless there is nothing else.',
    aliases: knownAs({
      Simulink: [`${name}imum`, ['MinMax', `with one input and the function ${short}`]],
      MATLAB: [short],
      Activate: [`${name}Elements`],
      Xcos: [['MAXMIN', `with one input and the function ${short}`]],
    }),
    keywords: [`arg${short}`, adjective, name === 'Max' ? 'peak' : 'least'],
    params: { along: reducingAlong('all') },
    symbol: ({ along }) => ({ text: short + alongMark(along) }),
    ports: () => ({ inputs: ['in'], outputs: ['out', 'index'] }),
    infer({ in: x }, { along }) {
      const shape = reducedShape(x, along);
      return { out: signalSpec(x.type, shape, x.complex), index: signalSpec(DOUBLE, shape) };
    },
    output(k, { inputs: { in: x }, outputs: { out, index }, params: { along } }) {
      const keys = orderKeys(k, x);
      const best = k.scratch(signalSpec(keys.type));
      const place = k.scratch(signalSpec(indexType(laneLength(x, along) - 1)));
      eachLane(k, keys, along, (lane, n) => {
        best.set(lane.at(0));
        place.set(0);
        k.loop(lane.size - 1, (before) => {
          const i = k.narrow(k.add(before, 1), place.type);
          const key = lane.at(i);
          k.when(precedes(k, key, best.at(), order), () => {
            best.set(key);
            place.set(i);
          });
        });
        out.set(x.complex ? laneOf(x, along, n).at(place.at()) : best.at(), n);
        index.set(k.narrow(k.add(place.at(), 1), DOUBLE), n);
      });
    },
  });
}

export const maxElements = extremeElements('Max', 'largest', 'descending');
export const minElements = extremeElements('Min', 'smallest', 'ascending');
