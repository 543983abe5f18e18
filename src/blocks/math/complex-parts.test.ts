import { expect, test } from 'vitest';
import { bits } from '../../../test/support/hardware.ts';
import { errorsOf, runBlock } from '../../../test/support/models.ts';

test('RealImagToComplex holds both parts, and expands a scalar', async () => {
  const { out } = await runBlock(
    'RealImagToComplex',
    {},
    { re: { type: 'uint8', re: [[[255, 1]]] }, im: { type: 'sfix4_En2', re: [-0.25] } },
  );
  expect(out).toMatchObject({ type: 'sfix11_En2', re: [[[255, 1]]], im: [[[-0.25, -0.25]]] });
  expect((await runBlock('RealImagToComplex', {}, { re: bits('01'), im: bits('10') })).out).toMatchObject({
    type: 'ufix1',
    im: [1, 0],
  });
  expect(
    await errorsOf(runBlock('RealImagToComplex', {}, { re: [1], im: { re: [1], im: [1] } })),
  ).toMatchObject([{ port: 'im' }]);
});

test('ComplexToRealImag keeps the type, and gives 0 for a real signal', async () => {
  const { re, im } = await runBlock('ComplexToRealImag', {}, { in: { type: 'Q15', re: [0.5], im: [-1] } });
  expect([re.re, im.re, im.type, im.im]).toEqual([[0.5], [-1], 'sfix16_En15', undefined]);
  expect((await runBlock('ComplexToRealImag', {}, { in: [3] })).im.re).toEqual([0]);
});
