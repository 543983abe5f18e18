import AxeBuilder from '@axe-core/playwright';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from './support/test.ts';

const models = readdirSync('public/examples').map((file) =>
  JSON.parse(readFileSync(`public/examples/${file}`, 'utf8')),
);
const lessons = models.filter(({ lesson }) => lesson).sort((a, b) => a.lesson.number - b.lesson.number);

async function seriousFaults(page) {
  const { violations } = await new AxeBuilder({ page }).include('dialog').analyze();
  return violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
}

test('the gallery has every example with its picture, lessons first and by topic, and opens one', async ({
  editor,
  page,
}) => {
  await editor.visit();
  await editor.menu('Lessons', 'Lessons and examples…');
  const gallery = page.getByRole('dialog', { name: 'Lessons and examples' });
  const names = gallery.locator('.gallery-name');
  await expect(names).toHaveCount(models.length);
  expect((await names.allTextContents()).slice(0, lessons.length)).toEqual(lessons.map(({ name }) => name));
  await expect(gallery.getByRole('heading', { level: 3 })).toHaveText([
    ...new Set(lessons.map(({ lesson }) => lesson.topic)),
    'More examples',
  ]);
  const widths = await gallery.locator('img').evaluateAll((images) =>
    Promise.all(
      images.map((image) =>
        Object.assign(image, { loading: 'eager' })
          .decode()
          .then(() => image.naturalWidth),
      ),
    ),
  );
  expect(Math.min(...widths)).toBeGreaterThan(300);
  expect(await seriousFaults(page)).toEqual([]);

  await page.keyboard.type('envelope and phase cordic');
  await gallery.getByRole('link', { name: 'CORDIC: envelope and phase' }).click();
  await expect(page).toHaveURL(/#example=cordic$/);
  // Phasors of 0.55 and 0.35 beat between their sum and their difference.
  const envelope = await editor.plot('envelope').values(1);
  expect(Math.max(...envelope)).toBeCloseTo(0.9, 3);
  expect(Math.min(...envelope)).toBeCloseTo(0.2, 3);
});

test('the Lessons menu turns through the course', async ({ editor, page }) => {
  await editor.visit();
  for (const [command, index] of [
    ['Next lesson', 0],
    ['Next lesson', 1],
    ['Previous lesson', 0],
  ]) {
    await editor.menu('Lessons', command);
    await expect(page).toHaveTitle(`${lessons[index].name} – Sigloom`);
  }
});

test('the tour shows five places, ends at the lessons, and is offered once', async ({ editor, page }) => {
  await editor.visit();
  const offer = page.getByRole('button', { name: 'New here? Take the tour' });
  await offer.click();
  const tour = page.getByRole('dialog', { name: 'Tour' });
  await expect(tour).toBeVisible();
  expect(await seriousFaults(page)).toEqual([]);
  for (let stop = 1; stop <= 5; stop++) {
    await expect(tour).toContainText(`${stop} of 5`);
    await expect(tour).toBeInViewport({ ratio: 0.99 });
    await page.keyboard.press('Enter');
  }
  await expect(page.getByRole('dialog', { name: 'Lessons and examples' })).toBeVisible();
  await editor.visit();
  await expect(offer).toBeHidden();

  await editor.menu('Help', 'Take the tour');
  await tour.getByRole('button', { name: 'Skip' }).click();
  await expect(tour).toBeHidden();
});

test('an empty canvas says what to do, and offers the lessons', async ({ editor, page }) => {
  await editor.openEmpty();
  await expect(page.getByText('Start with a block')).toBeVisible();
  await page.getByRole('button', { name: 'Or open a lesson' }).click();
  await expect(page.getByRole('dialog', { name: 'Lessons and examples' })).toBeVisible();
});
