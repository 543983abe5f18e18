import { ExpressionError } from './expression-error.ts';
import { MAX_NESTING, MAX_TOKENS } from './limits.ts';

export interface Token {
  readonly kind: 'number' | 'imaginary' | 'string' | 'name' | 'symbol' | 'finish';
  /** A string's contents, or the plain spelling of anything else. */
  readonly text: string;
  readonly position: number;
  readonly spaceBefore: boolean;
}

/** What word processors, PDFs and Octave write in place of MATLAB's own symbols. */
const LOOKALIKES = new Map(
  Object.entries({
    '-': '−–—‐‑',
    '*': '×·⋅∗',
    '/': '÷∕',
    '^': 'ˆ',
    '~': '!∼',
    '<=': '≤',
    '>=': '≥',
    '~=': '≠',
    "'": '‘’′',
    '"': '“”',
  }).flatMap(([plain, lookalikes]) => [...lookalikes].map((lookalike) => [lookalike, plain] as const)),
);
const NAMED_CHARACTERS = new Map(Object.entries({ π: 'pi', '∞': 'Inf' }));
const HINTS = new Map(
  Object.entries({
    '{': 'There are no cell arrays: use [ ].',
    '@': 'There are no function handles: write the formula out.',
    '#': 'A comment starts with %.',
    '.': 'There are no structures, and a decimal point needs a digit.',
  }),
);

const BLANK = /(?:[^\S\n]|[\u200b\u200e\u200f\u2060])+|%[^\n]*|(?:\.\.\.|…)[^\n]*\n?/y;
const NUMBER =
  /(0x[\da-f]+|0b[01]+)|((?:\d+(?:\.(?![*/\\^'’×]|\.\.)\d*)?|\.\d+)(?:[ed][-+−–]?\d+)?)([ij](?!\w))?/iy;
const NAME = /[A-Za-z_]\w*/y;
const SYMBOL = /^(?:\.[*/\\^']|[=~<>]=|&&|\|\||[-+*/\\^'<>&|~=:,;()[\]\n])/;

function matchAt(pattern: RegExp, source: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(source);
}

function plain(character = ''): string {
  return LOOKALIKES.get(character) ?? character;
}

/** Pasted text that is no expression, such as a type or a list of signs, with plain symbols and nothing invisible. */
export function withPlainSymbols(text: string): string {
  return text.replace(/\p{Cf}/gu, '').replace(/\P{ASCII}/gu, (character) => plain(character));
}

function endsValue(token: Token | undefined): boolean {
  return token !== undefined && (token.kind !== 'symbol' || [')', ']', "'", ".'"].includes(token.text));
}

type Lexeme = [kind: Token['kind'], text: string, length: number];

function readString(source: string, start: number): Lexeme {
  const quote = plain(source[start]);
  let text = '';
  for (let at = start + 1; at < source.length && source[at] !== '\n'; at++) {
    if (plain(source[at]) === quote && plain(source[++at]) !== quote) return ['string', text, at - start];
    text += source[at];
  }
  throw new ExpressionError(`This text is not closed. Add ${quote} at its end.`, start);
}

function readLexeme(source: string, position: number, quoteTransposes: boolean): Lexeme {
  const first = plain(source[position]);
  if (first === '"' || (first === "'" && !quoteTransposes)) return readString(source, position);
  const number = matchAt(NUMBER, source, position);
  if (number) {
    const text = number[1] ?? number[2].replace(/d/i, 'e').replace(/[−–]/, '-');
    return [number[3] ? 'imaginary' : 'number', text, number[0].length];
  }
  const name = matchAt(NAME, source, position)?.[0];
  if (name) return ['name', name, name.length];
  const named = NAMED_CHARACTERS.get(first);
  if (named) return ['name', named, 1];
  const symbol = SYMBOL.exec(first + plain(source[position + 1]))?.[0];
  if (symbol) return ['symbol', symbol, symbol === first ? 1 : 2];
  const character = String.fromCodePoint(source.codePointAt(position) ?? 0);
  const hint = HINTS.get(character) ?? 'Remove it.';
  throw new ExpressionError(`${JSON.stringify(character)} has no meaning here. ${hint}`, position);
}

export function unclosed({ text, position }: Token): ExpressionError {
  return new ExpressionError(`This "${text}" is not closed. Add "${text === '(' ? ')' : ']'}".`, position);
}

/**
 * The tokens from `start` to the end of the line, ending with a `finish` token.
 * A line runs on after "..." and inside [ ], where its break is the symbol "\n".
 */
export function tokenizeLine(source: string, start: number): Token[] {
  const tokens: Token[] = [];
  const open: Token[] = [];
  let position = start;
  let spaceBefore = false;
  while (position < source.length) {
    const inMatrix = open.at(-1)?.text === '[';
    if (source[position] === '\n' && !inMatrix) break;
    const blank = matchAt(BLANK, source, position);
    if (blank) {
      position += blank[0].length;
      spaceBefore = true;
      continue;
    }
    const quoteTransposes = endsValue(tokens.at(-1)) && !(inMatrix && spaceBefore);
    const [kind, text, length] = readLexeme(source, position, quoteTransposes);
    const token = { kind, text, position, spaceBefore };
    if (kind === 'symbol') {
      // An assignment cannot be part of a matrix, so the matrix above it lacks its bracket.
      if (text === '=' && inMatrix) break;
      if (text === '(' || text === '[') open.push(token);
      if (text === ')' || text === ']') {
        const opener = open.pop();
        if (opener && (opener.text === '(') !== (text === ')')) throw unclosed(opener);
      }
      if (open.length > MAX_NESTING) {
        throw new ExpressionError(
          `Brackets are nested too deeply: the limit is ${MAX_NESTING}. Name a part in the context.`,
          position,
        );
      }
    }
    if (tokens.push(token) > MAX_TOKENS) {
      throw new ExpressionError(
        `This is too long: the limit is ${MAX_TOKENS.toLocaleString('en-US')} numbers, names and symbols. Load the matrix from a file.`,
        position,
      );
    }
    position += length;
    spaceBefore = false;
  }
  const opener = open.at(-1);
  if (opener) throw unclosed(opener);
  tokens.push({ kind: 'finish', text: '', position, spaceBefore });
  return tokens;
}
