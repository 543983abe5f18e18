import { type DataType, typeName } from '../../numerics/data-type.ts';
import { MAX_ELEMENTS, sizeOf } from '../../numerics/matrix.ts';
import { type BlockContext, defineBlock, type Phase } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import type { Builder } from '../../engine/ir/builder.ts';
import { integer, type ParamSpec, type ParamValues, toggle } from '../../engine/params.ts';
import { type ByPort, requireRealScalar, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { resolveType } from '../../engine/type-params.ts';
import {
  cyclesText,
  registerCount,
  registerParams,
  stagesParam,
  timingFacts,
} from '../shared/handshake-pipeline.ts';
import { Queue } from '../shared/handshake-queue.ts';
import { Cooldown, FLAG, Inlet, Outlet } from '../shared/handshake.ts';
import { exactSumType, overflows, productOutputParams } from './exact-products.ts';
import { pattern, StreamLayout } from './stream-layout.ts';

const CONTROLS = ['aValid', 'bValid', 'readyForOutput'];
const WIRES = { a: { valid: 'aValid', ready: 'readyForA' }, b: { valid: 'bValid', ready: 'readyForB' } };
/** One matrix can come in while another waits for its partner. */
const INPUT_BUFFERS = 2;

const size = (label: string, help: string): ParamSpec<number> => integer(2, { label, help, least: 1 });

const params = {
  M: size('Rows of A (M)', 'The rows of A and of C.'),
  L: size('Columns of A, rows of B (L)', 'The columns of A and the rows of B.'),
  N: size('Columns of B (N)', 'The columns of B and of C.'),
  aPattern: pattern('Pattern of A'),
  bPattern: pattern('Pattern of B'),
  cPattern: pattern('Pattern of C'),
  conjugateA: toggle(false, { label: 'Conjugate A', help: 'Each element; it does not transpose.' }),
  conjugateB: toggle(false, { label: 'Conjugate B', help: 'Each element; it does not transpose.' }),
  ...productOutputParams,
  throughput: integer(1, {
    label: 'Throughput',
    help: 'The least number of cycles for each matrix. The patterns may need more.',
    least: 1,
  }),
  stages: stagesParam,
  ...registerParams,
};
type Params = ParamValues<typeof params>;

function layoutsOf({ M, L, N, aPattern, bPattern, cPattern }: Params): Record<'a' | 'b' | 'c', StreamLayout> {
  return {
    a: new StreamLayout({ rows: M, columns: L }, aPattern),
    b: new StreamLayout({ rows: L, columns: N }, bPattern),
    c: new StreamLayout({ rows: M, columns: N }, cPattern),
  };
}

/** From the cycle that completes both factors to the first beat of their product. */
function latencyOf(settings: Params): number {
  return 1 + settings.stages + registerCount(settings);
}

function cyclesPerMatrix(settings: Params): number {
  return Math.max(settings.throughput, ...Object.values(layoutsOf(settings)).map(({ beats }) => beats));
}

function fullPrecision({ a, b }: ByPort<SignalSpec>, { L, conjugateA, conjugateB }: Params): DataType {
  return exactSumType(a, b, L, (a.complex && conjugateA) || (b.complex && conjugateB));
}

interface Factor {
  readonly inlet: Inlet;
  readonly queue: Queue;
}

interface State {
  readonly a: Factor;
  readonly b: Factor;
  readonly outlet: Outlet;
  readonly cooldown: Cooldown;
}

function declareState(k: Builder, { inputs, outputs, params: settings }: BlockContext<Params>): State {
  const layouts = layoutsOf(settings);
  const { throughput } = settings;
  const factor = (port: 'a' | 'b'): Factor => {
    const matrix = signalSpec(inputs[port].type, layouts[port].streamed, inputs[port].complex);
    return {
      inlet: new Inlet(k, { ...WIRES[port], throughput, beats: layouts[port].beats }),
      queue: new Queue(k, { matrix }, INPUT_BUFFERS),
    };
  };
  const latency = latencyOf(settings);
  const outlet = new Outlet(k, {
    outputs: { c: outputs.c, overflow: outputs.overflow },
    latency,
    capacity: Math.ceil(latency / cyclesPerMatrix(settings)) + 2,
    beats: layouts.c.beats,
  });
  return { a: factor('a'), b: factor('b'), outlet, cooldown: new Cooldown(k, throughput) };
}

function readyPhase(port: 'a' | 'b'): Phase<Params, State> {
  return {
    reads: [WIRES[port].valid],
    writes: [WIRES[port].ready],
    run(_k, block, { [port]: { inlet, queue } }) {
      inlet.listen(block);
      inlet.announce(block, queue.hasRoom(inlet.completes()));
    },
  };
}

/** Multiplies the oldest pair of factors into the outlet's next item. */
function multiply(k: Builder, { inputs, params: settings }: BlockContext<Params>, state: State): void {
  const layouts = layoutsOf(settings);
  const a = layouts.a.matrix(state.a.queue.head().matrix);
  const b = layouts.b.matrix(state.b.queue.head().matrix);
  const { c, overflow } = state.outlet.queue.tail();
  const product = layouts.c.matrix(c);
  const sum = k.scratch(signalSpec(fullPrecision(inputs, settings), undefined, a.complex || b.complex));
  const flags = k.scratch(signalSpec(FLAG.type, layouts.c.streamed));
  k.each(product, (row, column) => {
    sum.set(0);
    k.loop(settings.L, (i) => {
      const [x, y] = [a.at(row, i), b.at(i, column)];
      const term = k.mul(settings.conjugateA ? k.conj(x) : x, settings.conjugateB ? k.conj(y) : y);
      sum.set(k.narrow(k.add(sum.at(), term), sum.type));
    });
    product.set(k.cast(sum.at(), c.type, settings), row, column);
    layouts.c.matrix(flags).set(overflows(k, sum.at(), c.type, settings), row, column);
  });
  k.fill(overflow, () => 0);
  k.each(flags, (element, beat) => overflow.set(k.or(overflow.at(beat), flags.at(element, beat)), beat));
}

export const streamingMatrixMultiply = defineBlock({
  type: 'StreamingMatrixMultiply',
  category: 'Hardware',
  summary: 'Multiplies two matrices that come as streams, and streams out the product.',
  help: 'A is `M`×`L` and B is `L`×`N`. Each element of C is exact up to one cast to `outputType`, and `overflow` tells whether any element now on `c` overflowed.\n\nEach input has its own handshake: a cycle accepts `a` when `aValid` is true and `readyForA` was true in the cycle before, and likewise `b`. Other data is discarded, with a warning. The first part of C comes one cycle after the last part of both factors, plus `stages` and the registers, or later if the last product is still going out or `readyForOutput` is false.',
  aliases: [{ tool: 'LabVIEW', name: 'Matrix Multiply', how: 'the FPGA function' }],
  keywords: ['linear algebra', 'handshake', 'pipeline', 'fpga'],
  params,
  symbol: () => ({ text: 'A·B' }),
  ports: () => ({
    inputs: ['a', 'b', ...CONTROLS],
    outputs: ['c', 'overflow', 'outputValid', 'readyForA', 'readyForB'],
    optional: ['readyForOutput'],
    controls: CONTROLS,
  }),
  infer(inputs, settings) {
    const { a, b } = inputs;
    const layouts = layoutsOf(settings);
    if (Object.values(layouts).some(({ shape }) => sizeOf(shape) > MAX_ELEMENTS))
      throw new BlockError(`A matrix has at most ${MAX_ELEMENTS} elements. Lower M, L or N.`, {
        code: 'limit',
      });
    requireRealScalar(inputs, CONTROLS);
    layouts.a.requireBeat(a, 'a');
    layouts.b.requireBeat(b, 'b');
    const type = resolveType(settings.outputType, {
      inputs: [a.type, b.type],
      auto: fullPrecision(inputs, settings),
    });
    const c = signalSpec(type, layouts.c.beat, a.complex || b.complex);
    return { c, overflow: FLAG, outputValid: FLAG, readyForA: FLAG, readyForB: FLAG };
  },
  report: ({ inputs, params: settings }) => [
    { label: 'Full precision', value: typeName(fullPrecision(inputs, settings)) },
    ...Object.entries(layoutsOf(settings)).map(([port, { beats }]) => ({
      label: `${port.toUpperCase()} takes`,
      value: cyclesText(beats),
    })),
    ...timingFacts(latencyOf(settings), cyclesPerMatrix(settings), 'matrix'),
  ],
  state: declareState,
  phases: () => [
    { reads: [], writes: ['c', 'overflow'], run: (_k, block, { outlet }) => outlet.show(block) },
    {
      reads: ['readyForOutput'],
      writes: ['outputValid'],
      run: (_k, block, { outlet }) => outlet.deliver(block),
    },
    readyPhase('a'),
    readyPhase('b'),
  ],
  update(k, block, state) {
    const { a, b, outlet, cooldown } = state;
    for (const port of ['a', 'b'] as const) {
      const { inlet, queue } = state[port];
      inlet.take(
        (beat) => k.copy(queue.tail().matrix.column(beat), block.inputs[port]),
        () => queue.push(),
      );
    }
    const starts = k.and(a.queue.count(), b.queue.count(), outlet.queue.hasRoom(), cooldown.isOver());
    k.when(starts, () => {
      multiply(k, block, state);
      outlet.push();
      a.queue.pop();
      b.queue.pop();
    });
    cooldown.advance(starts);
    outlet.advance();
  },
});
