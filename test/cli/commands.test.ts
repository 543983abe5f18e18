import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, scratchFolder, sigloom } from '../support/cli.ts';
import { diagram } from '../support/models.ts';

const scaled = (overflow = 'wrap') =>
  diagram(
    {
      x: ['Sequence', { values: '1:4' }],
      g: ['Gain', { gain: 'a * b', outputType: 'int8', overflow }],
      y: ['Output'],
    },
    ['x -> g', 'g -> y'],
    { context: ['a = 1', 'b = 1'], simulation: { sampleRate: 2, steps: 4 } },
  );

test('run prints the result as JSON, and warnings on stderr', () => {
  const folder = scratchFolder({ 'm.json': scaled() });
  const { status, stdout, stderr } = sigloom(
    folder,
    'run',
    'm.json',
    '--steps',
    '3',
    '--set',
    'a=5^2',
    '--set',
    'b=2',
    '--format',
    'json',
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout).outputs).toEqual({
    y: { type: 'int8', shape: [1, 1], sampleRate: 2, re: [50, 100, -106], storedRe: ['50', '100', '-106'] },
  });
  expect(stderr).toMatch(/^warning: g: Overflow at step 2/);
});

test('run writes CSV to a file', () => {
  const folder = scratchFolder({ 'm.json': scaled() });
  expect(sigloom(folder, 'run', 'm.json', '--out', 'y.csv')).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(folder, 'y.csv'), 'utf8')).toBe('time,y\n0,1\n0.5,2\n1,3\n1.5,4\n');
});

test('CSV has a column for each part and element, gaps for slow signals, every digit of wide ones, and no formulas', () => {
  const blocks = {
    a: ['Constant', { value: '[1+2i 3]' }],
    b: ['Sequence', { values: '[-2^-60 1]', outputType: 'sfix64_En60', sampleRate: 0.5 }],
    '=a': ['Output'],
    'b,c': ['Output'],
  };
  const folder = scratchFolder({ 'm.json': diagram(blocks, ['a -> =a', 'b -> b,c']) });
  expect(sigloom(folder, 'run', 'm.json', '--steps', '3', '--format', 'csv').stdout.split('\n')).toEqual([
    `time,"'=a(1).re","'=a(1).im","'=a(2).re","'=a(2).im","b,c"`,
    '0,1,2,3,0,-0.000000000000000000867361737988403547205962240695953369140625',
    '1,1,2,3,0,',
    '2,1,2,3,0,1',
    '',
  ]);
});

test.each(['y.csv', 'y.json'])('a run that fails leaves %s as it was', (name) => {
  const folder = scratchFolder({ 'm.json': scaled('error'), [name]: 'good' });
  const { status, stderr } = sigloom(folder, 'run', 'm.json', '--set', 'a=50', '--out', name);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: g: Overflow at step 2/)]);
  expect(readFileSync(join(folder, name), 'utf8')).toBe('good');
  expect(readdirSync(folder)).toHaveLength(2);
});

test.each([
  [['run', 'none.json'], 'no such file'],
  [['run', 'broken.json'], 'not valid JSON'],
  [['run', 'm.json', '--steps', '1.5'], 'whole number'],
  [['run', 'm.json', '--set', 'a'], 'Write a name'],
  [['run', 'm.json', '--format', 'xml'], 'json, csv'],
  [['check', 'faulty.json'], 'g: Input in is not wired'],
  [['serve', '--port', 'x'], '0 to 65535'],
])('%j fails with its cause', (args, cause) => {
  const folder = scratchFolder({
    'm.json': scaled(),
    'broken.json': '{',
    'faulty.json': diagram({ g: ['Gain'] }),
  });
  expect(sigloom(folder, ...args)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('check passes a model that needs samples it was not given', () => {
  const folder = scratchFolder({ 'm.json': diagram({ x: ['Input'], y: ['Output'] }, ['x -> y']) });
  expect(sigloom(folder, 'check', 'm.json')).toMatchObject({
    status: 0,
    stdout: 'm.json: no errors in 2 blocks\n',
  });
});

test('blocks lists the declarations', () => {
  const folder = scratchFolder();
  expect(sigloom(folder, 'blocks').stdout).toMatch(/^ {2}Gain +Multiplies/m);
  const sum = JSON.parse(sigloom(folder, 'blocks', '--json').stdout).find(({ type }) => type === 'Sum');
  expect(sum).toMatchObject({ inputs: ['in1', 'in2'], outputs: ['out'] });
  expect(sum.params[0]).toMatchObject({ name: 'signs', default: '++' });
});

test('serve gives the editor on loopback, and nothing outside its folder', async () => {
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0']);
  onTestFinished(() => server.kill());
  const [, port] = /http:\/\/127\.0\.0\.1:(\d+)/.exec(await once(server.stdout, 'data'));
  expect(await (await fetch(`http://127.0.0.1:${port}/`)).text()).toContain('<title>Sigloom');
  for (const path of [
    '/../lib/cli.js',
    '/%2e%2e/lib/cli.js',
    '/..%2f..%2fpackage.json',
    '/assets/../../lib/cli.js',
    '/%',
  ]) {
    const [response] = await once(get({ host: '127.0.0.1', port, path }), 'response');
    expect([path, response.resume().statusCode]).toEqual([path, 404]);
  }
  expect(sigloom(scratchFolder(), 'serve', '--port', port).stderr).toContain('it is in use');
});
