import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { simulate } from '../../src/index.ts';

export const EXAMPLES = fileURLToPath(new URL('../../public/examples/', import.meta.url));
export const exampleNames = readdirSync(EXAMPLES).map((file) => file.replace('.sigloom.json', ''));
export const exampleText = (name) => readFileSync(`${EXAMPLES}${name}.sigloom.json`, 'utf8');
export const example = (name) => JSON.parse(exampleText(name));

/** Runs a lesson as a student would leave it: with sliders at places that they can reach, and any other edit. */
export async function runLesson(name, sliders = {}, edit = (model) => model) {
  const model = example(name);
  for (const [id, value] of Object.entries(sliders)) {
    const params = paramsOf(model, id);
    const moves = (value - params.minimum) / params.step;
    expect(value >= params.minimum && value <= params.maximum, `${id} reaches ${value}`).toBe(true);
    expect(moves, `${id} stops at ${value}`).toBeCloseTo(Math.round(moves), 9);
    params.value = value;
  }
  edit(model);
  const { instruments, diagnostics } = await simulate(model);
  return { ...instruments, warned: [...new Set(diagnostics.map(({ block }) => block))].sort() };
}

export const paramsOf = (model, id) => model.blocks.find((block) => block.id === id).params;

export const dB = (amplitude) => 20 * Math.log10(amplitude);
export const highest = (values) => values.reduce((a, b) => Math.max(a, b));
export const lowest = (values) => values.reduce((a, b) => Math.min(a, b));
export const peakOf = (values) => highest(values.map(Math.abs));
export const rms = (values) => Math.sqrt(values.reduce((sum, x) => sum + x * x, 0) / values.length);
export const minus = (a, b) => a.map((x, i) => x - b[i]);

export function spaced(from, to, count) {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}

export function expectNear(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** The places of the samples above both neighbours. */
export function peaksOf(values) {
  return [...values.keys()].filter((i) => values[i] > values[i - 1] && values[i] > values[i + 1]);
}

/** The magnitude of the Fourier transform at one frequency, by its defining sum. */
export function gainAt({ re, sampleRate }, hertz) {
  let [x, y] = [0, 0];
  re.forEach((value, n) => {
    x += value * Math.cos((2 * Math.PI * hertz * n) / sampleRate);
    y += value * Math.sin((2 * Math.PI * hertz * n) / sampleRate);
  });
  return Math.hypot(x, y);
}

export function gainsOver(signal, from, to, count = 400) {
  return spaced(from, to, count).map((hertz) => gainAt(signal, hertz));
}

/** The amplitude of the sine at a frequency, in the last `count` samples under a Hann window. */
export function amplitudeAt({ re, sampleRate }, hertz, count = re.length) {
  const tapered = re.slice(-count).map((x, n) => x * (1 - Math.cos((2 * Math.PI * n) / count)));
  return (2 * gainAt({ re: tapered, sampleRate }, hertz)) / count;
}
