import { type DataType, fixed, isFloat } from '../../numerics/data-type.ts';
import { isVector } from '../../numerics/expression/values.ts';
import { sumType } from '../../numerics/full-precision.ts';
import { requireLapack } from '../../numerics/lapack/index.ts';
import { norm, type NormKind, Status } from '../../numerics/linear-algebra/index.ts';
import type { Shape } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import type { Builder } from '../../engine/ir/builder.ts';
import type { Kernel } from '../../engine/ir/program.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import { choice } from '../../engine/params.ts';
import { type SignalSpec, signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { reportStatus } from '../linear-algebra/status-report.ts';
import { showStatus, StatusKeeper, withStatusPort, withStatusSpec } from './embedded-block.ts';
import { requireFloat } from './requirements.ts';

const SUBSCRIPTS = { 1: '₁', 2: '₂', inf: '∞', frobenius: 'F', max: 'max' };

function normKernel(kind: NormKind): Kernel {
  return {
    name: 'MatrixNorm',
    settings: { norm: kind },
    bind([a], [out]) {
      if (kind === '2' && !isVector(a)) requireLapack();
      return () => {
        out.re[0] = norm(a, kind);
        if (Number.isFinite(out.re[0])) return Status.ok;
        if (!a.re.every(Number.isFinite) || a.im?.every(Number.isFinite) === false) return Status.notFinite;
        return Number.isNaN(out.re[0]) ? Status.notConverged : Status.overflow;
      };
    },
  };
}

/** The norms that need no square root are the largest sum of magnitudes down the columns of this shape. */
function summedShape({ rows, columns }: Shape, kind: NormKind): Shape {
  const size = rows * columns;
  if (kind === 'max') return { rows: 1, columns: size };
  const [down, across] = isVector({ rows, columns }) ? [size, 1] : [rows, columns];
  return kind === '1' ? { rows: down, columns: across } : { rows: across, columns: down };
}

function normType(x: SignalSpec, kind: NormKind): DataType {
  if (x.complex) requireFloat('in', x, 'the norm of a complex signal');
  if (kind === '2' || kind === 'frobenius') requireFloat('in', x, 'a norm other than 1, inf or max');
  if (isFloat(x.type)) return x.type;
  return sumType([
    { type: fixed(false, x.type.wordLength, x.type.fractionLength), count: summedShape(x, kind).rows },
  ]);
}

function exactNorm(k: Builder, x: Signal, kind: NormKind, out: Signal): void {
  const lanes = kind === 'inf' && !isVector(x) ? x.transposed() : x.slice(0, summedShape(x, kind));
  const sum = k.scratch(out);
  out.set(0);
  k.loop(lanes.columns, (column) => {
    sum.set(0);
    k.loop(lanes.rows, (row) => sum.set(k.narrow(k.add(sum.at(), k.abs(lanes.at(row, column))), sum.type)));
    out.set(k.select(k.less(out.at(), sum.at()), sum.at(), out.at()));
  });
}

export const matrixNorm = defineBlock({
  type: 'MatrixNorm',
  category: 'Matrices',
  summary: 'Gives the norm of a matrix or a vector.',
  help: `For a matrix, \`1\` is the largest sum of magnitudes down a column, \`inf\` the largest along a row, and \`2\` the largest singular value. For a row or a column they are the sum of the magnitudes, the largest magnitude and the length. \`frobenius\` is the root of the sum of squares, and \`max\` the largest magnitude.

Nothing overflows on the way unless the result does. A NaN gives NaN. Real fixed-point input takes \`1\`, \`inf\` and \`max\`, which are then exact.`,
  aliases: knownAs({
    Simulink: [['Matrix 1-Norm', 'norm 1']],
    MATLAB: ['norm'],
    Activate: ['MatrixNorm'],
    LAPACK: [['dlange', 'norm 1, inf, frobenius or max']],
  }),
  keywords: ['length', 'Euclidean', 'Frobenius', 'magnitude'],
  params: {
    norm: choice(['1', '2', 'inf', 'frobenius', 'max'], {
      label: 'Norm',
      help: 'A row or a column gets the vector norm.',
      initial: '2',
    }),
    showStatus: showStatus('1 input not finite, 4 not converged, 8 overflow'),
  },
  symbol: (params) => ({ text: `‖A‖${SUBSCRIPTS[params.norm]}` }),
  ports: (params) => ({ inputs: ['in'], outputs: withStatusPort(params) }),
  infer: (inputs, params) => withStatusSpec(signalSpec(normType(inputs.in, params.norm)), params),
  output(k, { inputs: { in: x }, outputs, params }) {
    const keeper = new StatusKeeper(k, outputs.status);
    if (!isFloat(x.type)) return exactNorm(k, x, params.norm, outputs.out);
    const status = k.call(normKernel(params.norm), [x], [outputs.out]);
    reportStatus(k, status, {}, params.showStatus ? 'shown' : 'hidden');
    keeper.note(status);
  },
});
