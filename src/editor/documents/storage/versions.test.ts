import { afterEach, expect, test, vi } from 'vitest';
import { surplusOf } from './database.ts';
import { Draft } from './draft.ts';

afterEach(() => vi.useRealTimers());

const modelOf = (count) => ({ blocks: Array.from({ length: count }, () => ({})), wires: [] });

test('a version is kept at the first edit, after two minutes, and before most blocks go', () => {
  vi.useFakeTimers();
  const draft = new Draft(modelOf(10));
  const keepsVersion = (seconds, blocks) => {
    const { stretch } = draft.summary();
    vi.advanceTimersByTime(seconds * 1000);
    draft.change(modelOf(blocks));
    return draft.summary().stretch !== stretch;
  };
  const edits = [
    [0, 10],
    [60, 11],
    [59, 12],
    [1, 12],
    [1, 6],
    [1, 2],
    [1, 3],
  ];
  expect(edits.map((edit) => keepsVersion(...edit))).toEqual([true, false, false, true, false, true, false]);
});

test('the oldest versions make room: past 30, or past 50 million characters, but never the one before', () => {
  const dropped = (count, characters) =>
    surplusOf(
      Array.from({ length: count }, (_, age) => ({ age, characters })),
      characters,
    ).map(({ age }) => age);
  expect(dropped(29, 100)).toEqual([]);
  expect(dropped(31, 100)).toEqual([29, 30]);
  expect(dropped(6, 10e6)).toEqual([4, 5]);
  expect(dropped(2, 90e6)).toEqual([1]);
});
