import { expect, test } from 'vitest';
import { inSlices } from './schedule.ts';

function* steps(count, log, name) {
  for (let i = 0; i < count; i++) yield void log.push(name);
  return name;
}

test('long work takes turns with short work', async () => {
  const log = [];
  const results = await Promise.all([inSlices(steps(4, log, 'long')), inSlices(steps(1, log, 'short'))]);
  expect(results).toEqual(['long', 'short']);
  expect(log).toEqual(['long', 'short', 'long', 'long', 'long']);
});

test('work that is called off or fails leaves the rest running', async () => {
  const [log, control] = [[], new AbortController()];
  function* failing() {
    yield control.abort(new Error('called off'));
    throw new Error('failed');
  }
  const outcomes = await Promise.allSettled([
    inSlices(steps(Infinity, log, 'endless'), control.signal),
    inSlices(failing()),
    inSlices(steps(3, log, 'sound')),
  ]);
  expect(outcomes.map(({ value, reason }) => value ?? reason.message)).toEqual([
    'called off',
    'failed',
    'sound',
  ]);
});
