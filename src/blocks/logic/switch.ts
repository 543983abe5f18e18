import { commonType } from '../../numerics/full-precision.ts';
import { defineBlock } from '../../engine/block.ts';
import { expandedShape, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveType } from '../../engine/type-params.ts';

export const switchBlock = defineBlock({
  type: 'Switch',
  category: 'Logic and bits',
  summary: 'Passes one of two inputs, as a condition says.',
  help: 'Where `condition` is not zero the output is `ifTrue`, and elsewhere `ifFalse`. Only the value that passes is cast. Matrices go element by element, and a 1×1 input goes with every element.',
  aliases: [
    { tool: 'Simulink', name: 'Switch' },
    { tool: 'Xcos', name: 'SWITCH2_m' },
    { tool: 'LabVIEW', name: 'Select' },
  ],
  keywords: ['multiplexer', 'mux', 'if', 'choose'],
  params: {
    outputType: dataType('auto', { label: 'Output type', help: 'auto holds every value of both inputs.' }),
    ...casting,
  },
  symbol: () => ({
    icon: 'M2 5h5M2 19h5M7 5l10 7h5',
    portLabels: { ifTrue: 'T', condition: '?', ifFalse: 'F' },
  }),
  ports: () => ({ inputs: ['ifTrue', 'condition', 'ifFalse'], outputs: ['out'], controls: ['condition'] }),
  infer(inputs, params) {
    const { ifTrue, ifFalse } = inputs;
    const types = [ifTrue.type, ifFalse.type];
    const type = resolveType(params.outputType, { inputs: types, auto: commonType(types) });
    return { out: signalSpec(type, expandedShape(inputs), ifTrue.complex || ifFalse.complex) };
  },
  output(k, { inputs: { ifTrue, condition, ifFalse }, outputs: { out }, params }) {
    k.loop(out.size, (i) =>
      k.when(
        condition.at(i),
        () => out.set(k.cast(ifTrue.at(i), out.type, params), i),
        () => out.set(k.cast(ifFalse.at(i), out.type, params), i),
      ),
    );
  },
});
