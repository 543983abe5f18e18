import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

const MODEL = placedModel(
  {
    one: ['Constant', 0, 0, { value: 0.5, outputType: 'Q15' }],
    polar: ['CORDIC', 200, 0, { iterations: 3 }],
  },
  ['one > polar.x', 'one > polar.y'],
);

test("CORDIC's inspector reports its settings, and steps through the rotations of a point", async ({
  editor,
  page,
}) => {
  await editor.open(MODEL);
  await editor.select('polar');
  const fact = (label: string) => editor.inspector.locator(`dt:text-is("${label}") + dd`);
  // 1 / √(2 · 1.25 · 1.0625)
  await expect(fact('Gain reciprocal')).toHaveText(/^0\.613571991/);
  await expect(fact('Latency')).toHaveText('0 cycles');
  await expect(fact('Latency')).toBeInViewport();
  await editor.setField('handshake', true);
  await expect(fact('Latency')).toHaveText('3 cycles');

  const drawing = editor.inspector.getByRole('application', { name: /CORDIC rotations/ });
  await drawing.press('ArrowLeft');
  await expect(fact('Point')).toHaveText('(0.35, 0.8)');
  const { width, height } = await drawing.boundingBox();
  await drawing.click({ position: { x: 0.4 * width, y: 0.7 * height } });
  await expect(fact('Point')).toHaveText(/^\(−0\.3\d*, −0\.7\d*\)$/);

  await editor.inspector.getByRole('slider', { name: 'Rotation step' }).press('Home');
  for (const step of ['Fold by half a turn', 'Iteration 0: turn −45°', 'Iteration 1: turn −26.6°']) {
    await page.keyboard.press('ArrowRight');
    await expect(fact('Step')).toHaveText(step);
  }
  await expect(fact('Angle found')).toHaveText('−0.60242 π');
});
