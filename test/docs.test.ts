import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { simulate } from '../src/index.ts';
import { HAS_COMPILER } from './support/c-tools.ts';
import { CLI, scratchFolder } from './support/cli.ts';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(page, 'utf8');
const FENCE = /^```(\w*)(?: title=(\S+))?\n([^]*?)^```$/gm;

function fencesOf(page) {
  return [...textOf(page).matchAll(FENCE)].map(([, language, title, body]) => ({ language, title, body }));
}

/** The lines of a page's shell fences that use the product. `sigloom serve` never ends, and has a test of its own. */
function commandsOf(page) {
  const lines = fencesOf(page)
    .filter(({ language }) => language === 'sh')
    .flatMap(({ body }) => body.replaceAll('\\\n', '').split('\n'));
  return lines
    .map((line) => line.replace(/^npx /, ''))
    .filter((line) => /^(sigloom (?!serve)|make |node [\w-]+\.mjs)/.test(line));
}

function anchorsOf(page) {
  const headings = [
    ...textOf(page)
      .replace(FENCE, '')
      .matchAll(/^#+ (.*)$/gm),
  ];
  return headings.map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

describe('the commands in', () => {
  test.each(PAGES.filter((page) => commandsOf(page).length > 0))(
    '%s work, with the examples and the files on that page',
    (page) => {
      const folder = scratchFolder(
        Object.fromEntries(fencesOf(page).flatMap(({ title, body }) => (title ? [[title, body]] : []))),
      );
      cpSync('public/examples', join(folder, 'public/examples'), { recursive: true });
      mkdirSync(join(folder, 'node_modules'));
      symlinkSync(resolve('.'), join(folder, 'node_modules/sigloom'));
      for (const command of commandsOf(page).filter((line) => HAS_COMPILER || !line.startsWith('make'))) {
        const script = `sigloom() { "${process.execPath}" "${CLI}" "$@"; }; ${command}`;
        const { status, stderr } = spawnSync('sh', ['-c', script], {
          cwd: folder,
          encoding: 'utf8',
          maxBuffer: 2 ** 28,
        });
        expect(status, `${command}\n${stderr}`).toBe(0);
      }
    },
  );
});

test('the models in the docs run with no warning', async () => {
  const models = PAGES.flatMap(fencesOf).filter(
    ({ language, body }) => language === 'json' && body.includes('"format": "sigloom"'),
  );
  expect(models.length).toBeGreaterThan(1);
  // One that needs samples is run by the commands on its page.
  for (const { body } of models.filter((fence) => !(fence.title && fence.body.includes('"Input"')))) {
    expect((await simulate(JSON.parse(body))).diagnostics).toEqual([]);
  }
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  const links = [
    ...textOf(page)
      .replace(FENCE, '')
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () =>
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]));
