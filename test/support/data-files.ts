import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { asSignal } from '../../src/formats/arrange.ts';
import { readDataFile } from '../../src/formats/data-file.ts';

export const fixturePath = (name) => fileURLToPath(new URL(`../data/fixtures/${name}`, import.meta.url));
export const fixture = (name) => ({ name, bytes: readFileSync(fixturePath(name)) });
export const textFile = (content) => ({ name: 'signal.csv', bytes: Buffer.from(content) });
export const SCALAR_INPUT = { name: 'x', rows: 1, columns: 1, complex: false };

/** A file as a signal, with plain arrays. */
export function signalOf(file, options = {}, wanted = undefined) {
  const signal = asSignal(readDataFile(file, options, wanted?.name), options, wanted);
  return { ...signal, re: [...signal.re], im: signal.im && [...signal.im] };
}
