import { DOUBLE } from '../../../numerics/data-type.ts';
import { sizeOf } from '../../../numerics/matrix.ts';
import type { KernelCall, KernelOperand } from '../../ir/program.ts';
import { floatLiteral } from '../storage.ts';

/** A kernel call in C. sl_kernels.h says what each function takes. */
export interface CKernelCall {
  readonly name: string;
  /** The file that defines it, without its extension. */
  readonly file: string;
  /** In the C function's order, with a gap for each that this call does without. */
  readonly inputs: readonly (KernelOperand | undefined)[];
  readonly outputs: readonly (KernelOperand | undefined)[];
  /** Members of `sl_call`. */
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
  /** The doubles of memory that it needs. */
  readonly memory: number;
  /** The function that prepares a memory of the call's own, given the length. Without one, calls share theirs. */
  readonly plan?: string;
  readonly needsLapack?: boolean;
}

type Translation = (call: KernelCall, settings: NonNullable<KernelCall['kernel']['settings']>) => CKernelCall;
type Details = Partial<CKernelCall> & { readonly largest?: number };

const LONGEST_DIRECT_FFT = 15;
/** The most vectors as long as a matrix's longer side that any routine takes. */
const WORK_VECTORS = 40;
const EVERY_BAND = 2 ** 30;

/** `matrices` is the most that the function holds at once, each at most as large as the largest operand. */
function lapack(
  call: KernelCall,
  name: string,
  file: string,
  matrices: number,
  own: Details = {},
): CKernelCall {
  const operands = [...call.inputs, ...call.outputs];
  const largest = Math.max(own.largest ?? 0, ...operands.map(sizeOf));
  const longest = Math.max(...operands.flatMap(({ rows, columns }) => [rows, columns]));
  const numbers =
    (matrices * largest + WORK_VECTORS * (longest + 1)) * (call.inputs.some(({ im }) => im) ? 2 : 1);
  const isSingle = name !== 'sl_exponential' && call.inputs.some(({ re }) => re.type.kind === 'single');
  const memory = Math.ceil(numbers / (isSingle ? 2 : 1)) + WORK_VECTORS;
  return { name, file, inputs: call.inputs, outputs: call.outputs, memory, needsLapack: true, ...own };
}

/** Puts operands in the places that are wanted. */
function spread(
  operands: readonly KernelOperand[],
  wanted: readonly unknown[],
): (KernelOperand | undefined)[] {
  const left = [...operands];
  return wanted.map((isWanted) => (isWanted ? left.shift() : undefined));
}

function enumerator(choice: unknown, stem = ''): string {
  return `SL_${stem}${String(choice).toUpperCase().replaceAll('-', '_')}`;
}

function tolerance(setting: unknown): string {
  return setting === 'auto' ? 'SL_AUTO' : floatLiteral(Number(setting), false);
}

function bands(lower: unknown = EVERY_BAND, upper: unknown = EVERY_BAND): Record<string, string | number> {
  const count = (bands: unknown): string | number => (Number(bands) < EVERY_BAND ? Number(bands) : 'SL_ALL');
  return { lower_bands: count(lower), upper_bands: count(upper) };
}

const fft: Translation = ({ inputs, outputs }, settings) => {
  const length = Number(settings.length);
  const isPlain = length <= LONGEST_DIRECT_FFT || Number.isInteger(Math.log2(length));
  const memory = isPlain ? 4 * length : 6 * 2 ** Math.ceil(Math.log2(2 * length - 1)) + 2 * length;
  return { name: 'sl_fft', file: 'sl_fft', inputs, outputs, settings, memory, plan: 'sl_fft_plan' };
};

const norm: Translation = (call, { norm: kind }) => {
  const [{ rows, columns }] = call.inputs;
  if (kind === '2' && rows > 1 && columns > 1) return lapack(call, 'sl_spectral_norm', 'sl_svd', 1);
  const settings = { norm: enumerator(kind === '2' ? 'frobenius' : kind, 'NORM_') };
  return { ...call, name: 'sl_norm', file: 'sl_norm', settings, memory: 0 };
};

const solve: Translation = (call, { structure, lowerBands, upperBands, transpose, side }) => {
  const settings = { transpose, from_right: side === 'right' };
  if (structure === 'lu') return lapack(call, 'sl_solve_factored', 'sl_solve', 7, { settings });
  const kept = {
    upper: bands(0),
    lower: bands(EVERY_BAND, 0),
    tridiagonal: bands(1, 1),
    banded: bands(lowerBands, upperBands),
  }[String(structure)];
  return lapack(call, 'sl_solve', 'sl_solve', kept ? 9 : 4, {
    settings: { ...(kept ?? bands()), ...settings },
  });
};

const division: Translation = (call, { side }) => {
  const inputs = side === 'left' ? call.inputs : call.inputs.toReversed();
  const settings = { from_right: side === 'right' };
  return inputs[0].rows === inputs[0].columns
    ? lapack(call, 'sl_solve', 'sl_solve', 4, { inputs, settings: { ...bands(), ...settings } })
    : lapack(call, 'sl_least_squares', 'sl_svd', 6, {
        inputs,
        settings: { tolerance: 'SL_AUTO', ...settings },
      });
};

/** By the name of each kernel. */
const TRANSLATIONS: Partial<Record<string, Translation>> = {
  FFT: fft,
  MatrixNorm: norm,
  Solve: solve,
  MatrixDivision: division,
  MatrixInverse: (call) => lapack(call, 'sl_inverse', 'sl_solve', 4),
  ReciprocalCondition: (call, { norm: kind }) =>
    lapack(call, 'sl_reciprocal_condition', 'sl_solve', 2, { settings: { norm: enumerator(kind, 'NORM_') } }),
  ConstrainedLeastSquares: (call) => lapack(call, 'sl_constrained_least_squares', 'sl_solve', 2),
  LUFactorization: (call) => lapack(call, 'sl_lu', 'sl_factorizations', 1),
  Determinant: (call) => lapack(call, 'sl_determinant', 'sl_factorizations', 1),
  Cholesky: (call) => lapack(call, 'sl_cholesky', 'sl_factorizations', 1),
  QRFactorization: (call, { pivoting }) =>
    lapack(call, 'sl_qr', 'sl_factorizations', 2, { settings: { pivoting } }),
  Hessenberg: (call) => lapack(call, 'sl_hessenberg', 'sl_factorizations', 1),
  SVD(call, { rowAsColumn }) {
    const inputs = call.inputs.map((a) =>
      rowAsColumn && a.rows === 1 ? { ...a, rows: a.columns, columns: 1 } : a,
    );
    return lapack(call, 'sl_svd', 'sl_svd', 3, { inputs });
  },
  PseudoInverse: (call, settings) =>
    lapack(call, 'sl_pseudo_inverse', 'sl_svd', 4, {
      settings: { tolerance: tolerance(settings.tolerance) },
    }),
  LeastSquares: (call, { rcond }) =>
    lapack(call, 'sl_least_squares', 'sl_svd', 6, { settings: { tolerance: tolerance(rcond) } }),
  BidiagonalSVD: (call, { upper, updateU, updateVT, updateC }) =>
    lapack(call, 'sl_bidiagonal_svd', 'sl_svd', 8, {
      inputs: spread(call.inputs, [true, true, updateU, updateVT, updateC]),
      settings: { upper },
      largest: sizeOf(call.inputs[0]) ** 2,
    }),
  Eigenvalues: (call, { vectors, leftVectors, conditions }) =>
    lapack(call, 'sl_eigenvalues', 'sl_eigen', 8, {
      outputs: spread(call.outputs, [true, vectors, leftVectors, conditions]),
    }),
  GeneralizedEigenvalues: (call, { vectors, leftVectors }) =>
    lapack(call, 'sl_generalized_eigenvalues', 'sl_eigen', 8, {
      outputs: spread(call.outputs, [true, true, vectors, leftVectors]),
    }),
  Schur: (call, { order }) =>
    lapack(call, 'sl_schur', 'sl_eigen', 2, { settings: { order: enumerator(order) } }),
  Sylvester: (call, { sign, formA, formB }) =>
    lapack(call, 'sl_sylvester', 'sl_eigen', 9, {
      settings: { sign, form_a: enumerator(formA), form_b: enumerator(formB) },
    }),
  MatrixExponential: (call) => lapack(call, 'sl_exponential', 'sl_exponential', 11),
};

/** A kernel that plays a table gets it as a constant of its block. */
function playback({ kernel, inputs, outputs }: KernelCall, block: string): CKernelCall | undefined {
  if (!kernel.table) return undefined;
  const { rows, columns, re, im } = kernel.table.read();
  const [real, imaginary] = (im ? [re, im] : [re]).map((part, i) => ({
    ...{ block, name: im ? `samples_${i ? 'im' : 're'}` : 'samples', type: DOUBLE, length: part.length },
    ...{ lifetime: 'constant' as const, initial: Array.from(part) },
  }));
  const { afterEnd } = kernel.settings ?? {};
  return {
    ...{ name: 'sl_playback', file: 'sl_playback', outputs, memory: 0 },
    inputs: [...inputs, { rows, columns, re: real, im: imaginary }],
    settings: { after_end: enumerator(afterEnd === 'error' ? 'zeros' : afterEnd) },
  };
}

/** Nothing, for a kernel that has no C. */
export function translateKernel(call: KernelCall, block: string): CKernelCall | undefined {
  return TRANSLATIONS[call.kernel.name]?.(call, call.kernel.settings ?? {}) ?? playback(call, block);
}
