import { placedModel } from './support/models.ts';
import { expect, test } from './support/test.ts';

test('one click puts a Delay in a loop, and another a Convert where its word grows', async ({
  editor,
  page,
}) => {
  await editor.open(
    placedModel(
      {
        x: ['Step', 0, 0, { outputType: 'fixdt(1,16,8)' }],
        add: ['Sum', 240, 0],
        g: ['Gain', 400, 120, { gain: 0.5 }],
        y: ['Output', 620, 10],
      },
      ['x > add.in1', 'add > g', 'g > add.in2', 'add > y'],
      { simulation: { steps: 4 } },
    ),
  );
  const before = await editor.exportedText();
  await editor.problems.getByRole('button', { name: 'Insert a Delay' }).click();
  await editor.problems.getByRole('button', { name: /^Insert a Convert/ }).click();
  await expect(editor.problems).toHaveText('No problems');
  expect(await editor.plot('y').values()).toEqual([1, 1.5, 1.75, 1.875]);
  const boxes = await Promise.all((await editor.blocks.all()).map((block) => block.boundingBox()));
  const touch = (a, b) =>
    a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
  expect(boxes.filter((a) => boxes.some((b) => a !== b && touch(a, b)))).toEqual([]);
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  expect(await editor.exportedText()).toBe(before);
});

test('one click brings two rates together', async ({ editor }) => {
  await editor.open(
    placedModel(
      {
        fast: ['Clock', 0, 0, { unit: 'samples' }],
        slow: ['Sequence', 0, 120, { values: '[10 20]', sampleRate: 4 }],
        add: ['Sum', 240, 0],
        y: ['Output', 420, 10],
      },
      ['fast > add.in1', 'slow > add.in2', 'add > y'],
      { simulation: { sampleRate: 8, steps: 4 } },
    ),
  );
  await editor.problems.getByRole('button', { name: 'Insert a Hold: in2 to 8 Hz' }).click();
  expect(await editor.plot('y').values()).toEqual([10, 11, 22, 23]);
});
