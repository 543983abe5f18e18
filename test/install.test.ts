import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { scratchFolder } from './support/cli.ts';
import { diagram } from './support/models.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const NOT_IN_GIT = /^(?:node_modules|dist|\.git|\.cache|test-results|playwright-report)$/;
const MINUTES = 60_000;
// What `npm test` sets would point the inner npm at this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_(?:registry|cache|userconfig))|NODE_ENV$)/.test(name),
  ),
);

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env })).stdout;
}

const MODEL = diagram(
  { a: ['Constant', { value: '[3 0; 4 5]' }], svd: ['SVD', { vectors: 'none' }], y: ['Output'] },
  ['a -> svd', 'svd.S -> y'],
  { simulation: { steps: 1 } },
);

const PROGRAM = `
import { ModelError, type Result, simulate } from 'sigloom';
const result: Result = await simulate(${JSON.stringify(MODEL)}, { steps: 1 });
const values: Float64Array = result.outputs.y.re;
// @ts-expect-error The options have types.
await simulate({}, { steps: 'many' }).catch((error) => console.log(values.map((value) => Math.round(value ** 2)).join(), error instanceof ModelError));
`;

async function expectServed(folder) {
  // Not through npx, which would leave the server behind when it is stopped.
  const server = spawn(join(folder, 'node_modules/.bin/sigloom'), ['serve', '--port', '0'], { cwd: folder });
  try {
    const [address] = /http\S+/.exec((await once(server.stdout, 'data'))[0]);
    const get = async (path) => (await fetch(new URL(path, address))).text();
    expect(await get(/<script[^>]* src="([^"]+)"/.exec(await get('.'))[1])).toContain('import');
    expect(await get('third-party-licences.txt')).toMatch(
      /SIL Open Font License[^]*University of Tennessee[^]*plotly\.js/i,
    );
  } finally {
    server.kill();
  }
}

async function expectWorking(source) {
  const folder = scratchFolder({
    'package.json': { private: true },
    'm.json': MODEL,
    'program.mts': PROGRAM,
  });
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  expect(JSON.parse(await run(folder, 'npx', '--no', 'sigloom', 'run', 'm.json')).outputs.y.re).toEqual([
    [[expect.closeTo(Math.sqrt(45), 12)], [expect.closeTo(Math.sqrt(5), 12)]],
  ]);
  await run(
    folder,
    join(ROOT, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'program.mts',
  );
  expect(await run(folder, process.execPath, 'program.mjs')).toBe('45,5 true\n');
  await expectServed(folder);
  expect(
    readFileSync(join(folder, 'node_modules/sigloom/dist/lib/third-party-licences.txt'), 'utf8'),
  ).toContain('University of Tennessee');
}

test("installs from npm pack's tarball", { timeout: 5 * MINUTES }, async () => {
  const folder = scratchFolder();
  // It packs the build that the other tests use. The next test has the build that npm asks for.
  const name = await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', folder);
  await expectWorking(join(folder, name.trim()));
});

test('installs from a git URL', { timeout: 10 * MINUTES }, async () => {
  const folder = scratchFolder();
  cpSync(ROOT, folder, { recursive: true, filter: (path) => !NOT_IN_GIT.test(basename(path)) });
  const git = (...args) =>
    run(
      folder,
      'git',
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgsign=false',
      ...args,
    );
  for (const args of [['init'], ['add', '.'], ['commit', '--quiet', '-m', 'Copy']]) await git(...args);
  await expectWorking(`git+${pathToFileURL(folder)}`);
});

test('npm ci in a clone does not build, and npm pack does', async () => {
  const scripts = {
    prepare: `node ${JSON.stringify(join(ROOT, 'scripts/prepare.mjs'))}`,
    build: 'mkdir dist',
  };
  const folder = scratchFolder({
    'package.json': { name: 'a', version: '1.0.0', scripts },
    'package-lock.json': { lockfileVersion: 3, packages: {} },
  });
  await run(folder, 'npm', 'ci', '--no-audit');
  expect(existsSync(join(folder, 'dist'))).toBe(false);
  await run(folder, 'npm', 'pack');
  expect(existsSync(join(folder, 'dist'))).toBe(true);
});
