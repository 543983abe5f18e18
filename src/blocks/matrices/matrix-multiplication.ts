import { floatTypeOf } from '../../numerics/data-type.ts';
import { shapeText } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { numberedInputs, operators } from '../../engine/params.ts';
import { type ByPort, type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { casting, resolveType } from '../../engine/type-params.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { matrixInverse } from '../linear-algebra/matrix-inverse.ts';
import { shapeFault, squareOrder } from '../linear-algebra/shapes.ts';
import { type DotSettings, dotTypeParams, type DotTypes, dotTypes } from '../shared/dot-product.ts';
import { showStatus, StatusKeeper, withStatusPort, withStatusSpec } from './embedded-block.ts';
import { asConjugated, dotFacts, multiplyInto, productShape, termCount } from './matrix-algebra.ts';
import { requireFloat } from './requirements.ts';
import { conjugateType } from './transpose.ts';

const MARKS: Readonly<Record<string, string>> = { '*': '', T: 'ᵀ', H: 'ᴴ', '/': '⁻¹' };

type Settings = DotSettings & { readonly operators: readonly string[] };

/** One product of the chain. */
interface Stage {
  readonly types: DotTypes;
  readonly result: SignalSpec;
}

/** What the symbol calls an input. */
function letterOf(index: number): string {
  return index < 26 ? String.fromCharCode(65 + index) : `M${index + 1}`;
}

function transposes(operator: string): boolean {
  return operator === 'T' || operator === 'H';
}

/** Each input as it enters the product. */
function factorsOf(inputs: ByPort<SignalSpec>, params: Settings): SignalSpec[] {
  const float = floatTypeOf(Object.values(inputs).map(({ type }) => type));
  return Object.entries(inputs).map(([port, x], i) => {
    if (params.operators[i] === '/') {
      if (!float) requireFloat(port, x, 'the operator /');
      squareOrder(inputs, port, 'PseudoInverse');
    }
    const shape = transposes(params.operators[i]) ? { rows: x.columns, columns: x.rows } : x;
    return signalSpec(float ?? x.type, shape, x.complex);
  });
}

function planOf(inputs: ByPort<SignalSpec>, params: Settings): { stages: Stage[]; out: SignalSpec } {
  const [first, ...rest] = factorsOf(inputs, params);
  const nameOf = (i: number): string => `${letterOf(i)}${MARKS[params.operators[i]]} (in${i + 1})`;
  const conjugates = (i: number): boolean => params.operators[i] === 'H';
  let a = first;
  const stages = rest.map((b, i): Stage => {
    const shape = productShape(a, b);
    if (!shape) {
      const left = i === 0 ? nameOf(0) : `the product up to ${nameOf(i)}`;
      throw shapeFault(
        `in${i + 2}`,
        `${nameOf(i + 1)} is ${shapeText(b)}, and ${left} is ${shapeText(a)}. ` +
          'Give each factor as many rows as the one before has columns, or transpose one with T in operators.',
      );
    }
    const left = i === 0 && conjugates(0) ? asConjugated(a, b) : a;
    const right = conjugates(i + 1) ? asConjugated(b, left) : b;
    const types = dotTypes(left, right, termCount(a, b), params, first.type);
    a = signalSpec(i === rest.length - 1 ? types.output : types.accumulator, shape, a.complex || b.complex);
    return { types, result: a };
  });
  if (stages.length > 0) return { stages, out: a };
  const auto = conjugates(0) ? conjugateType(first) : first.type;
  return {
    stages,
    out: signalSpec(resolveType(params.outputType, { inputs: [first.type], auto }), first, first.complex),
  };
}

export const matrixMultiplication = defineBlock({
  type: 'MatrixMultiplication',
  category: 'Matrices',
  summary: 'Multiplies matrices, each as it is, transposed or inverted.',
  help: `\`operators\` has one character for each input: \`*\` takes it as it is, \`T\` transposes it, \`H\` takes its conjugate transpose, and \`/\` inverts it. So \`H*\` gives AᴴB. A 1×1 input scales the others.

Each element is a dot product: every product is cast to \`productType\` and added in \`accumulatorType\`, in index order. Three or more inputs multiply from left to right, with the partial products held in the accumulator type. The last is cast to \`outputType\`.

\`/\` needs floating point and a square matrix. One that is exactly singular stops the run, and one that is nearly so gives an \`ill-conditioned\` warning.`,
  aliases: knownAs({
    Simulink: [
      'Matrix Multiply',
      ['Product', 'in its Matrix(*) mode'],
      ['Matrix Square', 'operators H*, with both inputs wired to one signal'],
    ],
    MATLAB: ['mtimes'],
    Activate: ['MatrixMultiplication'],
    Xcos: ['MATMUL'],
    'Audio Weaver': [
      ['MatrixMultiplication A*B', 'operators **'],
      ['MatrixMultiplication (A^T)*B', 'operators T*'],
      ['MatrixMultiplication A*(B^T)', 'operators *T'],
      ['MatrixMultiplication (A^T)*(B^T)', 'operators TT'],
    ],
  }),
  keywords: ['matmul', 'gemm', 'dot product', 'inner product', 'outer product'],
  params: {
    operators: operators('**', '*TH/', {
      label: 'Operators',
      help: 'One for each input: * as it is, T transposed, H conjugate transposed, / inverted.',
    }),
    ...dotTypeParams,
    ...casting,
    showStatus: showStatus('1 an inverted input not finite, 2 singular, 6 ill-conditioned, 8 overflow'),
  },
  symbol({ operators: signs }) {
    const factors = signs.map((sign, i) => letterOf(i) + MARKS[sign]);
    return {
      text: signs.length <= 3 ? factors.join('·') : '×',
      portLabels: Object.fromEntries(
        numberedInputs(signs.length).map((port, i) => [port, signs.length <= 3 ? factors[i][0] : factors[i]]),
      ),
    };
  },
  ports: (params) => ({ inputs: numberedInputs(params.operators.length), outputs: withStatusPort(params) }),
  infer: (inputs, params) => withStatusSpec(planOf(inputs, params).out, params),
  report: ({ inputs, params }) =>
    planOf(inputs, params)
      .stages.slice(-1)
      .flatMap(({ types }) => dotFacts(types)),
  output(k, { inputs, outputs: { out, status }, params }) {
    const keeper = new StatusKeeper(k, status);
    const float = floatTypeOf(Object.values(inputs).map(({ type }) => type));
    const [first, ...rest] = Object.values(inputs).map((input, i) => {
      const x = k.packed(input, float);
      if (params.operators[i] === '/') return keeper.embed(matrixInverse, { in: x }).out;
      return transposes(params.operators[i]) ? x.transposed() : x;
    });
    const conjugates = (i: number): boolean => params.operators[i] === 'H';
    if (rest.length === 0) {
      k.each(out, (row, column) => {
        const element = first.at(row, column);
        out.set(k.cast(conjugates(0) ? k.conj(element) : element, out.type, params), row, column);
      });
    }
    planOf(inputs, params).stages.reduce((a, { types, result }, i) => {
      const product = i === rest.length - 1 ? out : k.scratch(result);
      multiplyInto(k, product, a, rest[i], types, params, {
        conjugateA: i === 0 && conjugates(0),
        conjugateB: conjugates(i + 1),
      });
      return product;
    }, first);
  },
});
