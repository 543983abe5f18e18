import type { Editor } from './support/editor.ts';
import { expect, test } from './support/test.ts';

async function openFilter(editor: Editor, type: string, params = {}, outputType = 'double'): Promise<void> {
  await editor.open({
    context: ['fs = 8000'],
    simulation: { sampleRate: 'fs', steps: 4 },
    blocks: [
      { id: 'x', type: 'Impulse', params: { amplitude: 0.5, outputType }, position: { x: 0, y: 0 } },
      { id: 'h', type, params, position: { x: 160, y: 0 } },
    ],
    wires: [{ from: 'x.out', to: 'h.in' }],
  });
  await editor.select('h');
}

const figure = (editor: Editor) => editor.inspector.getByRole('group', { name: 'Filter response' });
const readout = (editor: Editor) => figure(editor).locator('.filter-readout');
const show = (editor: Editor, name: string) => figure(editor).getByRole('button', { name }).click();
const field = (editor: Editor, name: string) => editor.inspector.locator(`[name="${name}"]`);

/** Moves the pointer a fraction of the way along the plot. */
async function pointAt(editor: Editor, share: number): Promise<void> {
  const frame = figure(editor).locator('.filter-frame');
  await frame.scrollIntoViewIfNeeded();
  const { x, width, y, height } = await frame.evaluate((rect: SVGRectElement) => {
    const [box, matrix] = [rect.getBBox(), rect.getScreenCTM() ?? new DOMMatrix()];
    return {
      x: matrix.e + matrix.a * box.x,
      width: matrix.a * box.width,
      y: matrix.f,
      height: matrix.d * box.height,
    };
  });
  await editor.page.mouse.move(x + share * width, y + height / 2);
}

/** The height of a drawn curve at its middle point, in the units of the axis's labels. */
function drawnAtMiddle(editor: Editor, trace: string): Promise<number> {
  return figure(editor)
    .getByRole('img')
    .evaluate((svg, name) => {
      const labels = [...svg.querySelectorAll('text[text-anchor="end"]')].slice(0, 2);
      const [[a, atA], [b, atB]] = labels.map((label) => [
        Number(label.textContent?.replace('−', '-')),
        Number(label.getAttribute('y')) - 3,
      ]);
      const points =
        svg.querySelector(`path.filter-${name}`)?.getAttribute('d')?.split(/[ML]/).slice(1) ?? [];
      const y = Number(points[(points.length - 1) / 2].split(' ')[1]);
      return a + ((y - atA) * (b - a)) / (atB - atA);
    }, trace);
}

test('the plots show the response in hertz, and follow the typing', async ({ editor }) => {
  await openFilter(editor, 'FIR', { coefficients: '[0.5 0.5]' });
  await pointAt(editor, 0.5);
  await expect(readout(editor)).toHaveText('2 kHz: −3.01 dB');
  expect(await drawnAtMiddle(editor, 'ideal')).toBeCloseTo(-3.01, 1);

  await field(editor, 'coefficients').fill('[1 0 -1]');
  await pointAt(editor, 0.5);
  await expect(readout(editor)).toHaveText('2 kHz: 6.02 dB');
  await field(editor, 'coefficients').fill('[1 0');
  await expect(figure(editor)).toHaveAttribute('data-stale', 'true');
  await editor.page.keyboard.press('Escape');
  await expect(readout(editor)).toHaveText('2 kHz: −3.01 dB');

  await show(editor, 'Phase');
  await pointAt(editor, 0.5);
  await expect(readout(editor)).toHaveText('2 kHz: −45°');
  await show(editor, 'Impulse');
  await pointAt(editor, 0.25);
  await expect(readout(editor)).toHaveText('h[1] = 0.5');

  await editor.setField('coefficients', '[1 2; 3 4]');
  await expect(figure(editor)).toContainText('no response to draw');
});

test('quantized coefficients are drawn over the ideal ones, and warn when unstable', async ({ editor }) => {
  await openFilter(
    editor,
    'IIR',
    { numerator: 0.5, denominator: '[1 0 0.9]', denominatorType: 'fixdt(1,4,2)' },
    'Q15',
  );
  await expect(editor.problems).toContainText('unstable once its denominator is quantized to sfix4_En2');
  await show(editor, 'Poles');
  await expect(readout(editor)).toHaveText('Pole radius 0.94868, quantized 1');

  await editor.setField('denominatorType', 'fixdt(1,4,3)');
  await expect(editor.page.getByText('unstable once')).toHaveCount(0);
  await show(editor, 'Magnitude');
  await pointAt(editor, 0.5);
  // 0.5 / (1 − 0.9), and 0.5 / (1 − 0.875).
  await expect(readout(editor)).toHaveText('2 kHz: 13.98 dB, quantized 12.04 dB');
  expect(await drawnAtMiddle(editor, 'quantized')).toBeCloseTo(12.04, 1);
});

test('the form writes the expression, reads it back, and undoes in one step', async ({ editor }) => {
  await openFilter(editor, 'Biquad');
  await editor.inspector.getByText('Design a filter').click();
  await editor.inspector.getByRole('button', { name: 'Use this design' }).click();
  await expect(field(editor, 'sections')).toHaveValue("butter(4, 1000/(fs/2), 'sos')");

  const cutOff = editor.inspector.getByLabel('Cut-off (Hz)');
  await cutOff.fill('5000');
  await expect(editor.inspector.getByRole('alert')).toContainText('below 4000 Hz');
  await expect(editor.inspector.getByRole('alert')).toBeInViewport({ ratio: 0.9 });
  await cutOff.clear();
  await cutOff.pressSequentially('2000');
  await expect(field(editor, 'sections')).toHaveValue("butter(4, 2000/(fs/2), 'sos')");
  await pointAt(editor, 0.5);
  await expect(readout(editor)).toHaveText('2 kHz: −3.01 dB');

  await editor.inspector.getByLabel('Family').selectOption('Elliptic');
  await editor.inspector.getByLabel('Kind').selectOption('Band-stop');
  await editor.inspector.getByLabel('To (Hz)').fill('3000');
  await expect(field(editor, 'sections')).toHaveValue("ellip(4, 1, 60, [2000 3000]/(fs/2), 'stop', 'sos')");

  await editor.select('x');
  await editor.select('h');
  await expect(editor.inspector.getByLabel('To (Hz)')).toHaveValue('3000');
  await editor.menu('Edit', 'Undo');
  await editor.menu('Edit', 'Undo');
  await expect(cutOff).toHaveValue('2000');
  await editor.menu('Edit', 'Undo');
  await expect(cutOff).toHaveValue('1000');
});

test("an interpolator's filter is designed and drawn at the high rate", async ({ editor }) => {
  await openFilter(editor, 'FIRInterpolator', { factor: 4 });
  await editor.inspector.getByText('Design a filter').click();
  await editor.inspector.getByLabel('Cut-off (Hz)').fill('3000');
  await expect(field(editor, 'coefficients')).toHaveValue('4*fir1(20, 3000/(32000/2))');
  await pointAt(editor, 0);
  await expect(readout(editor)).toHaveText('0 Hz: 12.04 dB');
});
