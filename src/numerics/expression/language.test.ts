import { describe, expect, test } from 'vitest';
import { loadLapack } from '../lapack/index.ts';
import { scalarMatrix } from '../matrix.ts';
import { evaluate, evaluateContext, ExpressionError, formatValue, parseExpression } from './index.ts';

await loadLapack();
const { scope } = evaluateContext(['A = [1 2 3; 4 5 6]', 'v = [10 20 30 40]', 'fs = 8000', "s = 'hello'"]);

/** Every element, written so that shapes and values can be read off a test. */
function spell(value) {
  if (typeof value === 'string') return `'${value}'`;
  const { rows, columns, re, im } = value;
  if (re.length === 0) return `${rows}x${columns}`;
  const round = (x) => Number(x.toPrecision(10)) + 0;
  const element = (k) => (im ? `${round(re[k])}${im[k] < 0 ? '' : '+'}${round(im[k])}i` : round(re[k]));
  const row = (i) => Array.from({ length: columns }, (_, j) => element(i + j * rows)).join(' ');
  return Array.from({ length: rows }, (_, i) => row(i)).join('; ');
}

/** Cases written one to a line, as `source => expected`. */
function table(text) {
  return text.raw[0]
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/ +=> /));
}

const gives = (source, expected) => expect(spell(evaluate(source, scope))).toBe(expected);

describe('syntax', () => {
  test.each(table`
    [3 -6] => 3 -6
    [3 - 6] => -3
    [3-6] => -3
    [3 -6 + 1, 3] => 3 -5 3
    [1 - -2 +3] => 3 3
    [fs (1)] => 8000 1
    [v(1) (2 -1)] => 10 1
    [1 ~0 ~= 1] => 1 0
    [v(1:2)' v(3:4)'] => 10 30; 20 40
    [s ' ' "you"] => 'hello you'
    'it''s 5%' => 'it's 5%'
    [1,2,;3,4;] => 1 2; 3 4
    [1 :3] => 1 2 3
    [[] 1 zeros(1, 0); zeros(0, 3); 2] => 1; 2
    [] => 0x0
    -3^2 => -9
    2^-3 => 0.125
    2^3^2 => 64
    -2^-2 * 4 => -1
    [1 2].^2' => 1; 4
    1:3+1 => 1 2 3 4
    1:2 == 1:2 => 1 1
    ~0 + 1 => 2
    1 | 0 & 0 => 1
    0 && nothing => 0
    1./[2 4] => 0.5 0.25
    2.^[1 2] => 2 4
    1.' => 1
    2\6 => 3
    1e3 + 1.e1 + .5 + 1d-1 + 0x1F + 0b11 => 1044.6
    [3 6i]' => 3+0i; 0-6i
    [3 6i].' => 3+0i; 0+6i
    pi() + 1; % comment => 4.141592654
    2 × π − 1e−1 => 6.183185307
    [1 2]’ ≥ 2 => 0; 1
    “text” => 'text'
  `)('%s', gives);

  test('takes non-breaking spaces, line breaks and continuations', () => {
    gives('[1\u00a02\r\n3 ... more\n4]\n', '1 2; 3 4');
  });

  test('gives each node its position', () => {
    expect(parseExpression('u1 * f(2)')).toMatchObject({
      kind: 'binary',
      position: 3,
      right: { kind: 'apply', position: 5, arguments: [{ value: 2, position: 7 }] },
    });
  });
});

describe('values', () => {
  test.each(table`
    0:0.1:0.3 => 0 0.1 0.2 0.3
    (0:0.1:0.3)(end) == 0.3 => 1
    6:-2:0.5 => 6 4 2
    5:1 => 1x0
    1:0:3 => 1x0
    isequal(-1:0.01:1, -fliplr(-1:0.01:1)) => 1
    sqrt([-4 4]) => 0+2i 2+0i
    (-8)^(1/3) => 1+1.732050808i
    1i^2 => -1
    (1+2i)*(1-2i) => 5
    complex(1, 0) => 1+0i
    log(-1) => 0+3.141592654i
    [asin(2) acos(2) atanh(2) acosh(-2)] => 1.570796327-1.316957897i 0+1.316957897i 0.5493061443+1.570796327i 1.316957897+3.141592654i
    [10^-5 == 1e-5, exp(1) == 2.718281828459045, log10(1000) == 3, log2(8) == 3, sind(30) == 0.5] => 1 1 1 1 1
    [sind(180) cosd(90) tand(45) tand(90) sinc(3)] => 0 0 1 Infinity 0
    [1 2] + [10; 20] => 11 12; 21 22
    zeros(0, 3) + [1 2 3] => 0x3
    zeros(2, 0) * zeros(0, 1) => 0; 0
    'a' + 1 => 98
    [mod(-7, 3) mod(7, -3) mod(5, 0) rem(-7, 3) mod(0.3, 0.1) rem(1, 0)] => 2 -2 5 -1 0 NaN
    [round([-2.5 0.49999999999999994]) round(pi, 2) round(1250, -2) round(0.012345, 2, 'significant')] => -3 0 3.14 1300 0.012
    [nextpow2([0 1 8 9 0.3]) eps(8) / eps] => 0 0 3 4 -1 8
    [gcd(12, -18) lcm(4, 6) nchoosek(50, 3) factorial(5) factor(12) primes(7) isprime(9)] => 6 12 19600 120 2 2 3 2 3 5 7 0
    [bitand(2^40 + 5, 7) bitxor(5, 1) bitshift(5, [2 -1]) bitget(5, 1:3) hex2dec('B7') bin2dec('101')] => 5 4 20 2 1 0 1 183 5
    dec2bin(5, 4) => '0101'
    [int8([200 -2.5 NaN]) intmax('uint16') nthroot(-27, 3)] => 127 -3 0 65535 -3
    [sum([]) prod([]) mean([]) all([]) any([])] => 0 1 NaN 1 0
    [sum([1 NaN 3], 'omitnan') mean([1 NaN 3], 'omitnan')] => 4 2
    sum(zeros(0, 2)) => 0 0
    max([]) => 0x0
    [sum(A, 'all') max(A, [], 'all') max([1 NaN 3]) min([NaN 2], 1)] => 21 6 3 1 1
    max(A, [], 2) => 3; 6
    max([1 -3 2i]) => -3
    sum(A, 3) => 1 2 3; 4 5 6
    sort([3 NaN 1 Inf], 'descend') => NaN Infinity 3 1
    [unique([3 1 3]) mode([2 1 2 1]) setdiff(1:4, 2) cummax([1 3 2])] => 1 3 1 1 3 4 1 3 3
    find(A > 4) => 4; 6
    find(v, 1, 'last') => 4
    linspace(0, 1, 1) => 1
    logspace(0, 2, 3) => 1 10 100
    reshape(1:4, [], 2) => 1 3; 2 4
    repmat([1 2], 2) => 1 2 1 2; 1 2 1 2
    diag([1 2], 1) => 0 1 0; 0 0 2; 0 0 0
    diag(A, 1) => 2; 6
    triu(A, 1) => 0 2 3; 0 0 6
    blkdiag(1, [2 3]) => 1 0 0; 0 2 3
    toeplitz([1 2i]) => 1+0i 0+2i; 0-2i 1+0i
    magic(3) => 8 1 6; 3 5 7; 4 9 2
    magic(4) => 16 2 3 13; 5 11 10 8; 9 7 6 12; 4 14 15 1
    magic(6) => 35 1 6 26 19 24; 3 32 7 21 23 25; 31 9 2 22 27 20; 8 28 33 17 10 15; 30 5 34 12 14 16; 4 36 29 13 18 11
    unique([sum(magic(10)) sum(magic(10)') trace(magic(10))]) => 505
    conv(1:4, [1 1], 'same') => 3 5 7 4
    conv(1:4, [1 1], 'valid') => 3 5 7
    [upsample([1 2], 2) downsample(1:5, 2, 1)] => 1 0 2 0 2 4
    [deconv([1 3 2], [1 1]) polyder([1 2 3]) polyint([2 2])] => 1 2 2 2 1 2 0
    roots([0 1 -3 2 0]) => 0; 2; 1
    interp1(1:3, [10 20 40], [0 1.5 3]) => NaN 15 40
    ifft(fft(1:7)) => 1 2 3 4 5 6 7
    [det([]) det([1 2; 2 4]) norm([3 4]) norm([3 4], 1) norm([1e200 0]) norm([])] => 1 0 5 7 1e+200 0
    isequal(randn(1, 2), randn(1, 2)) => 0
  `)('%s', gives);

  test('repeats its random numbers', () => {
    expect(evaluate('randn(1, 3)', scope)).toEqual(evaluate('randn(1, 3)', scope));
  });
});

describe('indexing', () => {
  test.each(table`
    A(end, 2:end) + A(2) => 9 10
    A(:)' => 1 4 2 5 3 6
    A(:, end) => 3; 6
    A([1 2; 3 4]) => 1 4; 2 5
    v([1; 2]) => 10 20
    v(v > 15) => 20 30 40
    A(A > 2) => 4; 5; 3; 6
    A(logical([0 1]), :) => 4 5 6
    v(v > 99) => 1x0
    v([]) => 0x0
    v(min(end, 9)) => 40
    v(A(end) - end) => 20
    fs([1; 1]) => 8000; 8000
    s([1 end]) => 'ho'
  `)('%s', gives);

  test.each([
    [':', '1 2 3'],
    ['2:end', '2 3'],
    ['[end 1]', '3 1'],
  ])('%s as an index of three', (source, expected) => {
    expect(spell(evaluate(source, scope, { end: 3 }))).toBe(expected);
  });
});

describe('faults', () => {
  test.each([
    ['2 * fss', 4, 'Did you mean "fs"?'],
    ['Sin(1)', 0, 'Did you mean "sin"?'],
    ['constructor', 0, 'Unknown name'],
    ['', 0, 'empty'],
    ['1 + (2', 4, 'Add ")"'],
    ['[1 2)', 0, 'Add "]"'],
    ['2pi', 1, 'Write * to multiply'],
    ['2(3)', 1, 'Write * to multiply'],
    ['0,5', 1, 'decimals with a point'],
    ['2 ** 3', 3, 'write ^'],
    ["'abc", 0, 'not closed'],
    ['1 +', 3, 'missing at the end'],
    ['v + [1 2]', 2, '1×4 and 1×2'],
    ['v * v', 2, 'Write .*'],
    ['1 / v', 2, 'Write ./'],
    ['v ^ 2', 2, 'Write .^'],
    ['[1 2; 3]', 0, 'same number of columns'],
    ['v(0)', 0, 'start at 1'],
    ['A(3, 1)', 0, 'Row 3 is outside'],
    ['end', 0, 'only in an index'],
    ['1 + sin(1, 2)', 4, 'Write sin(x)'],
    ['zeros(1.5)', 0, 'm must be whole, not 1.5'],
    ['butter(4, 1000)', 0, 'write f/(fs/2)'],
    ["butter(4, 0.2, 'hi')", 0, "'hi' is not one of its options"],
    ['firpm(20, [0 0.5 0.5 1], [1 1 0 0])', 0, 'Leave a gap'],
    ["fir1(4, 0.2, 'high', eye(2))", 0, 'window must be a vector'],
    ["cumsum(v, 'back')", 0, 'not one of its options'],
    ['inv([1 2; 2 4])', 0, 'singular'],
    ['zeros(1e5)', 0, '16,777,216 elements'],
    ['1:Inf', 1, '16,777,216 elements'],
    ['ones(1000) * ones(1000)', 11, 'too much work'],
    ['('.repeat(1e4), 64, 'nested too deeply'],
    [`${'1+'.repeat(1e4)}1`, 1001, 'too many operations'],
  ])('%# %s', (source, position, advice) => {
    const error = expect.objectContaining({ position, message: expect.stringContaining(advice) });
    expect(() => evaluate(source, scope)).toThrow(ExpressionError);
    expect(() => evaluate(source, scope)).toThrow(error);
    expect(() => evaluate(source, scope)).toThrow(`column ${position + 1}`);
  });

  test('lets other errors through untouched', () => {
    const failure = new Error('not an input fault');
    const failing = {
      has: () => true,
      get: () => {
        throw failure;
      },
    };
    expect(() => evaluate('1 + x', failing)).toThrow(expect.toSatisfy((error) => error === failure));
  });
});

describe('context', () => {
  test.each(table`
    a = 1; b = a + 1, x = [a b] % both => 1 2
    [~, x] = max([3 9 4]) => 2
    [m n] = size(ones(2, 3)); x = [m n] => 2 3
    x(3) = 7 => 0 0 7
    x = [1; 2]; x(end + 1) = 3i => 1+0i; 2+0i; 0+3i
    x = 1; x(2, 3) = 5 => 1 0 0; 0 0 5
    x(:, 1) = [1 2] => 1; 2
    x = eye(2); x(1, :) = [7; 8] => 7 8; 0 1
    x = 1:4; x(x > 2) = 0 => 1 2 0 0
    x = 1:4; x([1 3]) = [] => 2 4
    x = magic(3); x(:, 2) = []; x(1, :) = [] => 3 7; 4 2
    x = 1:2; y = x; y(1) = 9 => 1 2
    i = 2; sin = 3; x = i * sin => 6
    __proto__ = 1; constructor = 2; x = __proto__ + constructor => 3
    [~, z] = filter(1, [1 -0.5], [1 0]); x = filter(1, [1 -0.5], 0, z) => 0.25
    [n, w, beta] = kaiserord([1000 1500], [1 0], [0.05 0.01], 8000); x = [n w round(beta, 4)] => 36 0.3125 3.3953
    [z, p, k] = butter(5, 0.2); x = round(zp2sos(z, p, k), 4) => 0.0013 0.0013 0 1 -0.5095 0; 1 2 1 1 -1.0966 0.3554; 1 2 1 1 -1.3693 0.6926
    [n, w] = buttord(0.2, 0.3, 1, 60); [b, a] = butter(n, w); x = round(db(freqz(b, a, [0 0.3] * pi)), 4) => 0 -60
  `)('%s', (line, expected) => {
    const { scope, faults } = evaluateContext([line]);
    expect(faults).toEqual([]);
    expect(spell(scope.get('x'))).toBe(expected);
  });

  test('reads matrices, continuations and block comments over several lines', () => {
    const { scope, faults } = evaluateContext([
      'x = [1 2 % top',
      '',
      ' 3 4] + ...',
      '1',
      '%{',
      'x = 0',
      '%}',
    ]);
    expect(faults).toEqual([]);
    expect(spell(scope.get('x'))).toBe('2 3; 4 5');
  });

  test('carries on after faults, and places each in its line', () => {
    const lines = ['a = [1 2', 'b = 2', 'c = a + 1', 'd = [1', '  nope]', '3 + 4', 'for k = 1:3', 'e = b'];
    const { scope, faults, assigned } = evaluateContext(lines);
    expect(faults.map(({ line, error }) => [line, error.position])).toEqual([
      [1, 4],
      [3, 4],
      [5, 2],
      [6, 0],
      [7, 0],
    ]);
    expect(faults[1].error.message).toContain('Put line 1 right first');
    expect([...scope.keys()]).toEqual(['b', 'e']);
    expect([...assigned]).toEqual(['a', 'b', 'c', 'd', 'e']);
  });

  test('an override replaces every assignment to its name', () => {
    const overrides = new Map([
      ['a', scalarMatrix(5)],
      ['unused', scalarMatrix(1)],
    ]);
    const { scope, faults } = evaluateContext(
      ['a = nope', 'b = a; a(2) = 1', '[a, c] = size(1:3)'],
      overrides,
    );
    expect(faults).toEqual([]);
    expect([...scope].map(([name, value]) => `${name}=${spell(value)}`)).toEqual(['a=5', 'b=5', 'c=3']);
  });

  test('all lines share one limit on work', () => {
    const { faults } = evaluateContext([...Array(4).fill('x = zeros(4096);'), 'y = 1']);
    expect(faults.map(({ line }) => line)).toEqual([4]);
  });
});

test.each(table`
  pi => 3.14159
  1e-7 - 2i => 1e-7-2i
  [1 2; 3 -Inf] / 3 => [0.3333 0.6667; 1 -Inf]
  1:100 => [1 2 3 4 …] (1×100)
  1 > 0 => true
  1:0 => [] (1×0)
  "a" => 'a'
`)('formats %s', (source, expected) => {
  expect(formatValue(evaluate(source, scope))).toBe(expected);
});
