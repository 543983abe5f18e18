import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sceneBounds } from '../../src/editor/scene/scene.ts';
import { parseModel, serializeModel } from '../../src/engine/model/index.ts';
import { sigloom } from '../support/cli.ts';
import { blemishesOf, crowdingOf, sceneOf } from '../support/scenes.ts';
import { example, exampleNames, EXAMPLES, exampleText, runLesson } from './measure.ts';

/** The examples that are about a warning, and the blocks that give it. */
const MEANT = { overflow: ['mac: overflow', 'saturate: overflow', 'wrap: overflow'] };
/** What the canvas shows at 80% in a window of 1280×720, with the plots below. */
const ROOM = { width: 940, height: 450 };

describe.each(exampleNames)('%s', (name) => {
  it('passes sigloom run, with no warning that is not meant', () => {
    const { status, stdout, stderr } = sigloom(EXAMPLES, 'run', `${name}.sigloom.json`);
    expect(status, stderr).toBe(0);
    const warnings = JSON.parse(stdout).diagnostics.map(({ block, code }) => `${block}: ${code}`);
    expect(warnings.sort()).toEqual(MEANT[name] ?? []);
  });

  it('is tidy, inside its subsystems too', () => {
    const model = example(name);
    for (const subsystem of [undefined, ...model.blocks.filter(({ diagram }) => diagram)]) {
      const scene = sceneOf(model, undefined, undefined, subsystem);
      expect([...blemishesOf(scene), ...crowdingOf(scene)]).toEqual([]);
    }
  });
});

describe('the course', () => {
  const lessons = exampleNames
    .map((name) => ({ name, model: example(name) }))
    .filter(({ model }) => model.lesson)
    .sort((a, b) => a.model.lesson.number - b.model.lesson.number);

  it('is numbered from 1, and listed in that order for teachers', () => {
    const page = readFileSync(new URL('../../docs/lessons.md', import.meta.url), 'utf8');
    const rows = [
      ...page.matchAll(/^\| (\d+) +\| \[(.+?)\]\(\.\.\/public\/examples\/(.+?)\.sigloom\.json\) +\| `\3`/gm),
    ];
    expect(lessons.map(({ model }) => model.lesson.number)).toEqual(lessons.map((_, i) => i + 1));
    expect(rows.map((row) => row.slice(1))).toEqual(
      lessons.map(({ name, model }, i) => [`${i + 1}`, model.name, name]),
    );
  });

  it.each(lessons)('$name is readable when fitted, and saved as the editor saves it', ({ name, model }) => {
    const { width, height } = sceneBounds(sceneOf(model));
    expect(width).toBeLessThanOrEqual(ROOM.width);
    expect(height).toBeLessThanOrEqual(ROOM.height);
    expect(serializeModel(parseModel(exampleText(name)))).toBe(exampleText(name));
  });

  it.each(lessons)('$name runs with its sliders at their ends', async ({ name, model }) => {
    const sliders = model.blocks.filter(({ type }) => type === 'Slider');
    expect(sliders.length).toBeGreaterThan(1);
    for (const end of ['minimum', 'maximum'])
      await runLesson(name, Object.fromEntries(sliders.map(({ id, params }) => [id, params[end]])));
  });
});
