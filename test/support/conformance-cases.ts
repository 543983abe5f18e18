import { readFileSync } from 'node:fs';

export const SUITES = ['core', 'matrix', 'hardware', 'dsp'];

export function casesOf(suite) {
  const lines = readFileSync(new URL(`../conformance/cases/${suite}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line));
}
