import { ChoiceNeeded, quoted } from '../data-array.ts';

export interface DecodedText {
  /** With `\n` for every line end. */
  readonly text: string;
  /** It is not valid Unicode, so its encoding was guessed. Digits are the same in all of them. */
  readonly isGuess: boolean;
}

export const CODE_PAGES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
];
const SNIFFED_BYTES = 1024;

/** By the byte-order mark or, without one, by the zero bytes that ASCII has in UTF-16. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const isMostlyAscii = (low: number): boolean =>
    head.filter((byte, i) => i % 2 === low && byte > 0 && byte < 0x7f && head[i ^ 1] === 0).length >
    0.4 * head.length;
  return isMostlyAscii(0) ? 'utf-16le' : isMostlyAscii(1) ? 'utf-16be' : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new ChoiceNeeded(`There is no encoding ${quoted(encoding)}.`, 'encoding', CODE_PAGES);
  }
  // Unless it streams, Node takes Windows-1252 for Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A UTF-8 file may have a few stray bytes, where an old editor has touched it. Any other is taken for Windows-1252. */
function decodeByGuess(bytes: Uint8Array): string {
  const asUtf8 = new TextDecoder().decode(bytes);
  let balance = 0;
  for (const [character] of asUtf8.matchAll(/\P{ASCII}/gu)) balance += character === '\uFFFD' ? -1 : 1;
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return balance > 0 ? asUtf8 : decodeAs(CODE_PAGES[0], bytes.subarray(hasMark ? 3 : 0));
}

/** Text from a chat or a README comes inside a code fence. Its lines are emptied, so that the others keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^(\s*)```.*/.exec(text);
  if (!opening) return text;
  const inside = text.slice(opening[0].length).trimEnd();
  return opening[1] + (inside.endsWith('```') ? inside.slice(0, -3) : inside);
}

/** The one way from a file's bytes to its text, for models and for data. */
export function decodeText(bytes: Uint8Array, codePage?: string): DecodedText {
  const known = wideEncoding(bytes) ?? codePage;
  const certain = known === undefined ? decodeUtf8(bytes) : decodeAs(known, bytes);
  const text = certain ?? decodeByGuess(bytes);
  // Python on Windows can write \r\r\n.
  return { text: withoutFence(text.replace(/\r(?:\r?\n)?/g, '\n')), isGuess: certain === undefined };
}

/** Whether a file has control characters that no text has. */
export function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const encoding = wideEncoding(bytes);
  const codes = encoding
    ? Array.from(decodeAs(encoding, head), (character) => character.charCodeAt(0))
    : [...head];
  return codes.filter((code) => code < 9 || (code > 13 && code < 26)).length > codes.length / 50;
}
