import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cyclesWhere } from './support/hardware.ts';
import { simulateBoth } from './support/models.ts';

async function instrumentsOf(name, variables) {
  const model = JSON.parse(
    readFileSync(new URL(`../public/examples/${name}.sigloom.json`, import.meta.url), 'utf8'),
  );
  const { instruments, diagnostics } = await simulateBoth(model, { variables });
  expect(diagnostics).toEqual([]);
  return instruments;
}

test('the PI loop settles to within the bits that it drops, before and after the disturbance', async () => {
  const error = (await instrumentsOf('bedrock-pi-loop')).timing.in1.re;
  expect(error[165]).toBeGreaterThan(1000);
  // An error under 2^17 / 16000 adds nothing to the integrator.
  for (const cycle of [149, 299]) expect(Math.abs(error[cycle])).toBeLessThan(9);
});

test.each([0.6, 0.15])(
  'a receiver that is ready %f of the time gets every phase of the tone',
  async (readiness) => {
    const {
      in1: magnitude,
      in2: phase,
      in3: valid,
      in6: sending,
    } = (await instrumentsOf('back-pressure', { readiness })).timing;
    const delivered = cyclesWhere(valid.re);
    expect(delivered.length).toBeGreaterThan(100 * readiness);
    expect(sending.re).toContain(0);
    delivered.forEach((cycle, n) => {
      const turns = (phase.re[cycle] - Math.atan2(4, 3) / Math.PI - n / 8) / 2;
      expect(Math.abs(turns - Math.round(turns))).toBeLessThan(2 ** -8);
      expect(magnitude.re[cycle]).toBeCloseTo(0.5, 3);
    });
  },
);

test('the streamed products all match MatrixMultiplication', async () => {
  const { checked, mismatches } = await instrumentsOf('streamed-matrix-product');
  expect(checked.in.re.at(-1)).toBe(24);
  expect(mismatches.in.re.at(-1).flat()).toEqual([0, 0, 0, 0]);
});
