import {
  build,
  conjugate,
  expect,
  flat,
  matrixAt,
  minus,
  product,
  size,
  times,
  transpose,
} from './values.ts';

const cyclesWhere = (signal, also = () => true) =>
  flat(signal.re).flatMap((v, n) => (v && also(n) ? [n] : []));
const accepted = (valid, ready) => cyclesWhere(valid, (n) => n === 0 || ready.re[n - 1]);

function streamedProducts(spec, inputs, outputs) {
  const collect = (signal, cycles, pattern, m, n, conjugated) => {
    const values = cycles
      .flatMap((cycle) => matrixAt(signal, cycle).flat())
      .map((v) => (conjugated ? conjugate(v) : v));
    const at = pattern.startsWith('row') ? (i, j) => i * n + j : (i, j) => j * m + i;
    return Array.from({ length: Math.floor(values.length / (m * n)) }, (_, k) =>
      build(m, n, (i, j) => values[k * m * n + at(i, j)]),
    );
  };
  const as = collect(
    inputs.a,
    accepted(inputs.aValid, outputs.readyForA),
    spec.aPattern,
    spec.M,
    spec.L,
    spec.conjugateA,
  );
  const bs = collect(
    inputs.b,
    accepted(inputs.bValid, outputs.readyForB),
    spec.bPattern,
    spec.L,
    spec.N,
    spec.conjugateB,
  );
  const products = as.slice(0, bs.length).map((a, k) => product(a, bs[k]));
  expect(outputs.c.shape[1] === 1, 'c is not a column');
  expect(products.length >= 2, `only ${products.length} matrices were accepted`);
  return products.flatMap((c) => (spec.cPattern.startsWith('row') ? c : transpose(c)).flat());
}

function checkPhases(taken, delivered, inputs, outputs) {
  taken.slice(0, delivered.length).forEach((n, k) => {
    const [x, y] = [inputs.x, inputs.y].map((signal) => Number(signal.storedRe[n]));
    const error = Math.abs(outputs.phase.re[delivered[k]] - Math.atan2(y, x) / Math.PI);
    expect(
      Math.min(error, Math.abs(error - 2)) <= 1e-3 + 1 / Math.hypot(x, y),
      `phase ${k} is off by ${error}`,
    );
  });
}

export function checkHandshake(spec, inputs, outputs) {
  const delivered = cyclesWhere(outputs.outputValid);
  expect(
    delivered.every((n) => inputs.readyForOutput.re[n]),
    'outputValid is true while readyForOutput is false',
  );
  let wanted;
  if (spec.kind === 'matrixMultiply') wanted = streamedProducts(spec, inputs, outputs);
  else {
    const taken = accepted(inputs.inputValid, outputs.readyForInput);
    const offered = cyclesWhere(inputs.inputValid).length;
    const least = spec.latency === undefined ? 4 : Math.floor(offered / spec.throughput);
    expect(taken.length >= least, `only ${taken.length} of ${offered} inputs were accepted`);
    expect(
      taken.every((n, k) => k === 0 || n - taken[k - 1] >= spec.throughput),
      'inputs were accepted faster than the throughput',
    );
    if (spec.latency !== undefined)
      expect(
        taken.every((n, k) => delivered[k] === n + spec.latency),
        `the latency is not ${spec.latency}`,
      );
    const compute = spec.kind === 'magnitude' ? (x, y) => [Math.hypot(x[0], y[0]), 0] : times;
    if (spec.kind === 'magnitude') checkPhases(taken, delivered, inputs, outputs);
    wanted = taken.map((n) => compute(matrixAt(inputs.x, n)[0][0], matrixAt(inputs.y, n)[0][0]));
  }
  const found = delivered.flatMap((n) => matrixAt(outputs.c ?? outputs.p ?? outputs.magnitude, n).flat());
  expect(found.length === wanted.length, `${wanted.length} results were due and ${found.length} came out`);
  wanted.forEach((v, i) =>
    expect(
      size(minus(v, found[i])) <= (spec.kind === 'magnitude' ? 2 : 0),
      `result ${i} is (${found[i]}), not (${v})`,
    ),
  );
}
