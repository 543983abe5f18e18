import { expect, it } from 'vitest';
import { Pacer } from './pacer.ts';

it('follows the clock, and leaves out the time of a pause', () => {
  const pacer = new Pacer(100, 1000);
  expect([pacer.target(7, 0), pacer.target(7.25, 1), pacer.target(7.5, 26)]).toEqual([1, 26, 51]);
  pacer.reset();
  expect(pacer.target(60, 51)).toBe(52);
  expect(pacer.isBehind).toBe(false);
});

it('moves a short window on whole', () => {
  const pacer = new Pacer(8000, 1000);
  expect([pacer.target(0, 0), pacer.target(0.1, 0), pacer.target(0.3, 0)]).toEqual([0, 0, 2000]);
});

it('gives up lost time and says so, until it has caught up', () => {
  const pacer = new Pacer(100, 1000);
  pacer.target(0, 0);
  const target = pacer.target(60, 10);
  expect(target).toBeLessThanOrEqual(60);
  expect(pacer.isBehind).toBe(true);
  pacer.target(60.01, target);
  expect(pacer.isBehind).toBe(false);
});
