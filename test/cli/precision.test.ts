import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, sigloom } from '../support/cli.ts';
import { diagram } from '../support/models.ts';
import { accuracyOf, chain, NOISE } from '../support/precision.ts';

const outputOf = (folder, ...args) => JSON.parse(sigloom(folder, 'run', ...args).stdout).outputs.y;

test('optimize writes a model that meets the target, and ranges measures it', () => {
  const folder = scratchFolder({ 'a.json': chain({ x: NOISE, g: ['Gain', { gain: 0.37 }] }) });
  const { status, stdout } = sigloom(
    folder,
    'optimize',
    'a.json',
    '--sqnr',
    '50',
    '--jobs',
    '2',
    '--out',
    'b.json',
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/bits in 3 words.*no overflow/)]);
  const inDouble = outputOf(folder, 'a.json');
  const { sqnr } = accuracyOf(outputOf(folder, 'b.json'), inDouble);
  expect(sqnr).toBeGreaterThanOrEqual(50);
  expect(
    JSON.parse(sigloom(folder, 'ranges', 'b.json', '--format', 'json').stdout).outputs.y.sqnr,
  ).toBeCloseTo(sqnr, 8);
  expect(outputOf(folder, 'b.json', '--override', 'double')).toEqual(inDouble);
});

test('optimize fails on a target out of reach, and still gives the best found', () => {
  const folder = scratchFolder({
    'a.json': chain({ x: NOISE, adc: ['Convert', { outputType: 'Q7', lockTypes: true }] }),
  });
  const { status, stdout } = sigloom(folder, 'optimize', 'a.json', '--sqnr', '90', '--jobs', '1');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/not reached.*The best found is \d+ bits/)]);
});

test('propose takes its ranges from an input file', () => {
  const folder = scratchFolder({ 'a.json': chain({ x: ['Input'] }, 3), 'x.csv': '0.5\n-5.25\n1\n' });
  const { status } = sigloom(
    folder,
    'propose',
    'a.json',
    '--input',
    'x=x.csv',
    '--word-length',
    '12',
    '--out',
    'b.json',
  );
  expect(status).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, 'b.json'), 'utf8')).blocks[0].params).toEqual({
    dataType: 'fixdt(1,12,8)',
  });
});

test('a failed Assert fails a run', () => {
  const model = (value) =>
    diagram({ x: ['Constant', { value }], check: ['Assert', { upper: 1 }] }, ['x -> check']);
  const folder = scratchFolder({ 'good.json': model(0.5), 'bad.json': model(2) });
  expect(sigloom(folder, 'run', 'good.json').status).toBe(0);
  expect(sigloom(folder, 'run', 'bad.json')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/check.*step 0/),
  });
});

test('sweep writes CSV', () => {
  const x = ['Constant', { value: 0.3125, outputType: 'fixdt(1,8,f)' }];
  const folder = scratchFolder({ 'a.json': chain({ x }, 2, { context: ['f = 4'] }) });
  const options = ['--variable', 'f', '--values', '[2 4]', '--measure', 'max-error', 'final', '--jobs', '1'];
  expect(sigloom(folder, 'sweep', 'a.json', ...options).stdout).toBe(
    'f,y max-error,y final\n2,0.0625,0.25\n4,0,0.3125\n',
  );
});
