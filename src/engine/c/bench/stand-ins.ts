// Results of the math library and of kernels are right only within rounding, and may steer all that follows.
// So the bench compiles the model a second time, with each such call checked and then replaced by the simulation's result.
import { DOUBLE } from '../../../numerics/data-type.ts';
import { sizeOf } from '../../../numerics/matrix.ts';
import { libraryName } from '../expressions.ts';
import { definition, table } from '../source.ts';
import { floatLiteral } from '../storage.ts';
import { indented } from '../text.ts';
import type { Tick } from '../tick.ts';
import type { CallRecorder } from './record.ts';

/** The `comparisons` and `holds` of bench_kernels.h, for the kernels whose outputs are not all compared directly. */
const JUDGES: Partial<Record<string, readonly [string, string?]>> = {
  sl_solve: ['deee'],
  sl_solve_factored: ['deee'],
  sl_reciprocal_condition: ['e'],
  sl_lu: ['', 'bench_lu'],
  sl_qr: ['', 'bench_qr'],
  sl_hessenberg: ['', 'bench_similar'],
  sl_schur: ['--s', 'bench_similar'],
  sl_svd: ['d', 'bench_svd'],
  sl_bidiagonal_svd: ['d', 'bench_bidiagonal'],
  sl_eigenvalues: ['s--s', 'bench_eigenvectors'],
  sl_generalized_eigenvalues: ['p', 'bench_generalized'],
};

export interface StandIns {
  /** The support files that they need. */
  readonly headers: readonly string[];
  /** Groups of lines for the vectors, and for the bench itself. */
  readonly data: readonly string[][];
  readonly code: readonly string[][];
}

function order(a: number, b: number): number {
  return a !== b ? Math.sign(a - b) : Number(Object.is(b, -0)) - Number(Object.is(a, -0));
}

function libraryStandIns({ lines }: Tick, { library }: CallRecorder): StandIns {
  const code = lines.join('\n');
  const called = [...library].filter(([name]) => new RegExp(`\\b${libraryName(name)}\\(`).test(code));
  const data = called.map(([name, results]) => {
    const sorted = [...results.values()].sort((a, b) => order(a[0], b[0]) || order(a[1], b[1]));
    const rows = sorted.map((row) => `{${row.map((value) => floatLiteral(value, false)).join(', ')}},`);
    const last = '{NAN, NAN, NAN} /* C has no empty arrays */';
    return [`static const bench_result bench_${name}_results[] = {`, ...indented(rows), `    ${last}`, '};'];
  });
  const functions = called.map(([name, { size }]) => {
    const [inC, binary] = [libraryName(name), ['atan2', 'pow', 'hypot'].includes(name)];
    const own = binary ? `x, y, ${inC}(x, y)` : `x, 0, ${inC}(x)`;
    return [
      ...definition(`static double bench_${name}(double x${binary ? ', double y' : ''})`, [
        `return bench_library("${name}", bench_${name}_results, ${size}, (bench_result){${own}});`,
      ]),
      `#undef ${inC}`,
      `#define ${inC}(...) bench_${name}(__VA_ARGS__)`,
    ];
  });
  return { headers: called.length > 0 ? ['bench_library.h'] : [], data, code: functions };
}

function kernelStandIns({ kernelUses }: Tick, { kernelResults }: CallRecorder): StandIns {
  if (kernelUses.length === 0) return { headers: [], data: [], code: [] };
  const operands = kernelUses.map(({ call }) =>
    [...call.inputs, ...call.outputs].reduce((sum, each) => sum + (each ? 2 * sizeOf(each) : 0), 0),
  );
  const results = [...kernelResults, NaN, NaN];
  const slot = {
    name: 'bench_kernel_results',
    home: 'table',
    cType: 'double',
    dimensions: [results.length],
  } as const;
  const macros = [...new Set(kernelUses.map(({ call }) => call.name))].map((name) => {
    const [comparisons, holds = 'NULL'] = JUDGES[name] ?? ['dd'];
    return `#define ${name}(...) bench_call((bench_kernel){"${name}", ${name}, "${comparisons}", ${holds}}, __VA_ARGS__)`;
  });
  const sizes = [
    `#define BENCH_MOST_OPERANDS ${Math.max(...operands)}`,
    `#define BENCH_KERNEL_RESULTS ${kernelResults.length}`,
  ];
  return { headers: ['bench_kernels.h'], data: [sizes, table(slot, results, DOUBLE)], code: [macros] };
}

export function standIns(tick: Tick, calls: CallRecorder): StandIns {
  const [library, kernels] = [libraryStandIns(tick, calls), kernelStandIns(tick, calls)];
  return {
    headers: [...library.headers, ...kernels.headers],
    data: [...library.data, ...kernels.data],
    code: [...kernels.code, ...library.code],
  };
}
