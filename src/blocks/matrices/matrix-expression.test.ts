import { beforeAll, describe, expect, test } from 'vitest';
import { blockModel, errorsOf, faultsOf, runBlock, simulateBoth } from '../../../test/support/models.ts';
import { checkModel } from '../../engine/check/index.ts';
import { readModel } from '../../engine/model/index.ts';
import { functionHelp, evaluate } from '../../numerics/expression/index.ts';
import { loadLapack } from '../../numerics/lapack/index.ts';
import { standardBlocks } from '../index.ts';
import { OVERLOADS } from './expression/compiler.ts';

beforeAll(loadLapack);

const run = (expression, inputs, params = {}) =>
  runBlock('MatrixExpression', { expression, inputs: Object.keys(inputs).length, ...params }, inputs);

function faultIn(
  expression,
  inputs = {
    in1: [
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ],
  },
  params = {},
) {
  const faults = faultsOf(blockModel('MatrixExpression', { expression, ...params }, inputs).model);
  expect(faults).toHaveLength(1);
  return faults[0];
}

const rowsOf = ({ rows, columns }, part) =>
  rows * columns === 1
    ? (part?.[0] ?? 0)
    : Array.from({ length: rows }, (_, r) =>
        Array.from({ length: columns }, (_, c) => part?.[r + c * rows] ?? 0),
      );

// The evaluator is a second implementation of the language, and is itself held to NumPy and SciPy.
describe('agrees with the evaluator', () => {
  const OPERANDS = {
    A: '[4 -1.5 0.25; 2 5 -1; 0.5 1.25 3]',
    B: '[0.3 -0.7 0.1 0.9 -0.2; 0.6 0.45 -0.8 0 0.55; -0.35 0.15 0.65 -0.5 0.75]',
    v: '[2; -0.5; 3]',
    w: '[3 1 2 1]',
    Z: '[1+2i -0.5+0.25i 3-1i; -2-0.75i 0.5i 1.5+4i; 0.25-3i -1.25+1i 2+0.5i]',
    E: 'complex([0 -4 2 -0.5 1.5 -1.5])',
    N: '[1 NaN 3; -2 5 Inf]',
  };
  const scope = new Map(Object.entries(OPERANDS).map(([name, text]) => [name, evaluate(text, new Map())]));
  const UNARY =
    'real imag conj abs angle sign sqrt exp expm1 log log2 log10 log1p floor ceil fix round convergent sinc sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh sec csc cot db pow2 isnan isinf isfinite'.split(
      ' ',
    );
  const REDUCING = 'sum cumsum prod cumprod mean rms median any all cummax cummin sort'.split(' ');
  const EXPRESSIONS = [
    ...UNARY.flatMap((name) => [
      `${name}(${name === 'acosh' ? '2 + B' : /^(sqrt|log|db|c[so][ct])/.test(name) ? '1 + B' : 'B'})`,
      `${name}(Z)`,
    ]),
    ...'sqrt asin acos acosh atanh sign angle'.split(' ').map((name) => `${name}(E)`),
    ...REDUCING.flatMap((name) => [`${name}(B)`, `${name}(w)`, `${name}(B, 2)`]),
    ...`A + v; A - v'; v * w; A * B; 2 * A / 3; A \\ B; B' / A; B \\ v; A ./ v; v .\\ A; Z * Z'; Z.' ./ Z; -Z; +A; A ^ 3; A ^ -2; A ^ 0; 2 ^ A
      B .^ 2; A .^ -3; A .^ 7; A .^ 0; abs(A) .^ v; 2 .^ B; Z .^ 3; Z .^ 0.5; Z .^ Z; E .^ 1.5; A .^ 1i; v(1) ^ v(2)
      A > 1; A <= v; Z == Z.'; Z ~= Z.'; Z < 1; A >= 2 & A < 5; ~B | B > 0.5; xor(A > 0, A > 2); v(1) > 0 && v(2) > 0; v(1) > 0 || v(2) > 0; (A > 1) * 0.1; sin(A > 1)
      A(2, :); A(:, end); A(end:-1:1, [1 1 3]); A(:); A([1 5; 9 2]); v([1 3]); B(2:end, end - 1); A(logical([1 0 1]), 2); A(w, 2); A(:, w); v(w); w(w'); B(w + 3); A(w(2) + (0:1), w)
      [A, v]; [v', 7; w]; [A(1, :), [], 1i]; [A > 0, v > 0]; [zeros(size(A, 1), 1), v]; 1:numel(w); v(1:size(A, 2) - 1); -length(B) + ndims(A) * isreal(Z) + isvector(v) + isempty(A)
      reshape(B, 5, []); repmat(v, 2, 2); repelem(w, 2); fliplr(A); flipud(Z); flip(w); rot90(B); circshift(B, 2, 2); diag(v); diag(A, 1); tril(B); triu(Z, 1); fftshift(B); ifftshift(v)
      upsample(v, 2); downsample(w, 2); blkdiag(A, 2, v); cat(1, A, v'); horzcat(v, v); vertcat(w, w); toeplitz(v); toeplitz(Z(1, :)); toeplitz([3; v], w); hankel(v); kron(A, w); kron([1 2; 3 4], Z)
      max(B); min(B, [], 2); max(Z); max(B, [], 'all'); max(B, 0); min(A, v); max(N); max(N, 2); min(2, N); median(N); sort(N, 2); sort(N, 2, 'descend'); sum(B, 'all'); sum(Z); prod(Z); nnz(B)
      var(B); var(Z, 1); var(B, [], 2); std(w); std(B, 1, 2); diff(B); diff(w, 2); diff(B, 1, 2); dot(v, v'); dot(Z, A); dot(Z, A, 2); cross(v, A(:, 1)); trace(Z)
      mod(A, 2); mod(A, -1.5); rem(A, v); mod(A, 0); mod(w * 0.1, 0.1); mod(w * 1e300, 7); rem(N, 2); rem(w, 0); mod(w, NaN); rem(w, Inf); clip(A, 0, 2); hypot(A, v); atan2(A, v); complex(A, v); logical(B); double(A > 0); round(A * 2 + 0.5)
      sind(A * 90); cosd(A * 90); tand(B * 60); asind(B); acosd(B); atand(A); atan2d(A, v); mag2db(w); pow2db(w); db2mag(A); db2pow(A); plus(A, v); mtimes(A, v); ctranspose(Z)
      inv(A); inv(Z); det(Z); expm(A / 4); chol(A' * A); rcond(A); pinv(B); pinv(B, 1.2); svd(B); cond(A); rank(v * w); rank(B); rank(B, 1.2); eig(A + A'); sort(abs(eig(Z)))
      vecnorm(Z); vecnorm(w, 1); vecnorm(B, 3, 2); vecnorm(B, Inf); norm(B); norm(B, 1); norm(Z, Inf); norm(B, 'fro'); norm(w); norm(w, 3); norm(v, -Inf); poly(v); poly(A); poly(Z(:, 1)); sort(abs(roots(w))); roots(w(1:2)); polyval(w, A); polyval([1 2 3], Z); conv(w, [1 -1]); conv(v, Z(:, 1))
      fft(B); fft(w); ifft(Z); fft(w, 6); fft(B, 2); fft(B, 1); fft(B, [], 2); fft2(B); ifft2(Z)`.split(
      /\n\s*|; (?![^[]*\])/,
    ),
  ];

  function modelOf(expression, type, values = scope) {
    const names = [...values.keys()].filter((name) => new RegExp(`\\b${name}\\b`).test(expression));
    const inputs = names.map((name, i) => {
      const value = values.get(name);
      const im = value.im && type !== 'boolean' && { im: [rowsOf(value, value.im)] };
      return [`in${i + 1}`, { type, re: [rowsOf(value, value.re)], ...im }];
    });
    return blockModel(
      'MatrixExpression',
      { expression, inputNames: names.join() },
      Object.fromEntries(inputs),
    );
  }

  test('what it accepts in fixed point equals the result in double', async () => {
    const coarse = new Map([...scope].filter(([name]) => name !== 'N'));
    coarse.set('B', evaluate('round(B * 16) / 16', scope));
    const accepted = EXPRESSIONS.filter((expression) => !/\bN\b/.test(expression))
      .map((expression) => [expression, modelOf(expression, 'fixdt(1,8,4)', coarse)])
      .filter(([, { model }]) => faultsOf(model).length === 0);
    expect(accepted.length).toBeGreaterThan(120);
    for (const [expression, { model, options }] of accepted) {
      const { out } = (await simulateBoth(model, options)).outputs;
      const expected = evaluate(expression, coarse);
      const close = (part) => [rowsOf(expected, part)].flat(2).map((x) => expect.closeTo(x, 10));
      expect(out.re.flat(2), expression).toEqual(close(expected.re));
      if (out.im) expect(out.im.flat(2), expression).toEqual(close(expected.im));
    }
  });

  test('single stays single, and booleans are numbers in anything but an index', () => {
    for (const expression of EXPRESSIONS) {
      const { outputs } = checkModel(
        readModel(modelOf(expression, 'single').model),
        standardBlocks,
      ).blocks.get('dut');
      expect(outputs.out.type.kind, expression).toMatch(
        expression.startsWith('double') ? 'double' : /single|boolean/,
      );
      const faults = faultsOf(modelOf(expression, 'boolean').model);
      expect(
        faults.filter(({ message }) => !message.includes('mask')),
        expression,
      ).toEqual([]);
    }
  });

  test.each(EXPRESSIONS)('%s', async (expression) => {
    const { model, options } = modelOf(expression, 'double');
    const { outputs, diagnostics } = await simulateBoth(model, options);
    const { out } = outputs;
    const expected = evaluate(expression, scope);
    expect(diagnostics.filter(({ code }) => code !== 'ill-conditioned')).toEqual([]);
    expect(out.shape).toEqual([expected.rows, expected.columns]);
    for (const part of ['re', 'im']) {
      const wanted = [rowsOf(expected, expected[part])].flat(2);
      const got = (out[part] ?? wanted.map(() => 0))
        .flat(2)
        .map((x) => Number(String(x).replace('Inf', 'Infinity')));
      expect(got).toEqual(
        wanted.map((x) => (Number.isFinite(x) ? expect.closeTo(x, 10 - Math.log10(1 + Math.abs(x))) : x)),
      );
    }
  });

  test('every function that takes signals is one of the language', () => {
    const names = new Set(functionHelp.map(({ name }) => name));
    expect(OVERLOADS.filter(({ name }) => !names.has(name)).map(({ name }) => name)).toEqual([]);
  });
});

describe('MatrixExpression', () => {
  test('takes named inputs, numbered inputs and the context together', async () => {
    const { model, options } = blockModel(
      'MatrixExpression',
      { expression: 'A \\ (b * gain) + u2(1)', inputNames: 'A, b' },
      {
        in1: [
          [
            [2, 0],
            [0, 4],
          ],
        ],
        in2: [[[1], [2]]],
      },
    );
    const { outputs } = await simulateBoth({ ...model, context: ['gain = 6', 'b = 100'] }, options);
    expect(outputs.out.re).toEqual([[[4], [4]]]);
  });

  test('keeps single precision, and rounds after every operation', async () => {
    const { out } = await run('(u1 + 1e-9) - u1', { in1: { type: 'single', re: [1] } });
    expect(out).toMatchObject({ type: 'single', re: [0] });
  });

  test('is exact in fixed point, above 64 bits too', async () => {
    const big = 2n ** 63n - 1n;
    const { out } = await run("u1' * u1 / 4 - 1", {
      in1: { type: 'int64', storedRe: [[[`${big}`], [`${-big}`]]] },
    });
    expect(out.type).toMatch(/_En2$/);
    expect(out.storedRe).toEqual([`${2n * big * big - 4n}`]);
  });

  test('rounds, joins and convolves in fixed point, then casts once', async () => {
    const in1 = { type: 'fixdt(1,8,4)', re: [[[2.5, -1.75, 7.9375]]] };
    expect((await run('[round(u1), floor(u1(2)), 100]', { in1 })).out.re).toEqual([[[3, -2, 8, -2, 100]]]);
    expect((await run('conv(u1, [1 -1])', { in1 })).out.re).toEqual([[[2.5, -4.25, 9.6875, -7.9375]]]);
    const { out, diagnostics } = await run('u1 * 2', { in1 }, { outputType: 'input', overflow: 'saturate' });
    expect(out.re).toEqual([[[5, -3.5, 7.9375]]]);
    expect(diagnostics).toMatchObject([{ code: 'overflow', count: 1 }]);
  });

  test('a comparison is boolean, and booleans count as doubles', async () => {
    expect((await run('u1 > 1', { in1: [1, 2] })).out).toMatchObject({ type: 'boolean', re: [0, 1] });
    expect((await run('u1 / 3', { in1: { type: 'boolean', re: [1] } })).out).toMatchObject({
      type: 'double',
      re: [1 / 3],
    });
  });

  test.each(['sqrt(u1)', 'log(u1)', 'acos(u1)', 'u1 .^ 0.5', 'u1 ^ 0.5', 'mag2db(u1)'])(
    '%s says when NaN stands for a complex number',
    async (source) => {
      const { out, diagnostics } = await run(`1 + ${source}`, { in1: [1, -4, NaN, -9] });
      expect(out.re.slice(1)).toEqual(['NaN', 'NaN', 'NaN']);
      expect(diagnostics).toMatchObject([{ code: 'complex-result', block: 'dut', count: 2, step: 1 }]);
      expect(diagnostics[0].message).toContain('complex(…)');
    },
  );

  test('an index from a signal stops the run when it is out of range', async () => {
    const errors = await errorsOf(run('u1(u2)', { in1: [[[5, 6]], [[5, 6]]], in2: [2, 3] }));
    expect(errors).toMatchObject([{ code: 'index-out-of-range', step: 1 }]);
  });

  test('a singular matrix stops the run, or shows at the status port', async () => {
    const in1 = [
      [
        [2, 0],
        [0, 4],
      ],
      [
        [1, 2],
        [2, 4],
      ],
      [
        [NaN, 0],
        [0, 1],
      ],
    ];
    expect(await errorsOf(run('inv(u1)', { in1 }))).toMatchObject([{ code: 'singular', step: 1 }]);
    const { out, status } = await run('trace(inv(u1)) + det(u1)', { in1 }, { showStatus: true });
    expect([out.re, status.re]).toEqual([
      [8.75, 'NaN', 'NaN'],
      [0, 2, 1],
    ]);
    const ranks = await run('rank(u1)', { in1 }, { showStatus: true });
    expect([ranks.out.re, ranks.status.re]).toEqual([
      [2, 1, 'NaN'],
      [0, 0, 1],
    ]);
  });

  test('a leading zero in roots is reported', async () => {
    const { diagnostics } = await run('roots(u1)', { in1: [[[0, 1, 2]]] });
    expect(diagnostics).toMatchObject([{ code: 'leading-zero' }]);
  });

  test.each([
    ['u1 + ', 5, /./],
    ['u1 * u1', 3, /2×3 matrix cannot multiply a 2×3/],
    ['1 + u1 + [1 2]', 7, /do not match/],
    ['2 * inv(u1)', 4, /square matrix/],
    ['u1(3, 1)', 0, /Row 3 is outside/],
    ['u1(u1 > 0)', 0, /mask/],
    ['1:u1(1)', 1, /range would change/],
    ['1 + find(u1)', 4, /only constants/],
    ['zeros(u1(1))', 0, /only constants/],
    ['reshape(u1, u1(1), [])', 0, /known before the run/],
    ['sum(u1, 1, 2)', 0, /write sum\(A\) or sum\(A, dim\)/],
    ['1 + mean(u1, 5)', 4, /dim must be/],
    ['u1 + u2', 5, /Unknown name "u2"/],
    ['sine(u1)', 0, /Did you mean/],
    ['repmat(u1, 1e4, 1e4)', 0, /elements/],
    ['u1 + []', 3, /empty/],
  ])('refuses %s while editing, with its position', (expression, position, message) => {
    const fault = faultIn(expression);
    expect(fault).toMatchObject({ block: 'dut', parameter: 'expression', position });
    expect(fault.message).toMatch(message);
  });

  test('refuses fixed point where there is no exact result, and names the fix', () => {
    const in1 = { type: 'int16', re: [1] };
    expect(faultIn('1 + sin(u1)', { in1 }).message).toMatch(/int16.*double\(…\).*column 5/);
    expect(faultIn('u1 / 3', { in1 }).message).toMatch(/floating point only/);
    expect(faultIn('u1 ^ 100', { in1 }).message).toMatch(/the most is 256/);
  });

  test('refuses names that cannot be used', () => {
    expect(faultIn('u1', { in1: [1] }, { inputNames: '2x' })).toMatchObject({ parameter: 'inputNames' });
    expect(faultIn('u1', { in1: [1] }, { inputNames: 'a a' }).message).toMatch(/two inputs/);
  });
});
