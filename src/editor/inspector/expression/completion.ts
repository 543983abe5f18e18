// What to offer at the cursor of an expression.
import { formatValue, functionHelp, type Scope } from '../../../numerics/expression/index.ts';

export interface Completion {
  readonly name: string;
  /** A name's value, or what a function does. */
  readonly detail: string;
  readonly isCall?: boolean;
}

export interface Offer {
  /** The stretch of the text that a completion replaces. */
  readonly start: number;
  readonly end: number;
  readonly completions: readonly Completion[];
  /** The word means something as it stands. */
  readonly isKnown: boolean;
}

const MOST_OFFERED = 7;

const FUNCTIONS: readonly Completion[] = functionHelp
  .map(({ name, signature, summary }) => ({ name, detail: summary, isCall: /\([^?]+?[,)]/.test(signature) }))
  .sort((a, b) => a.name.length - b.name.length || a.name.localeCompare(b.name));

/** The line up to the cursor with its quoted text blanked, or undefined within a comment or quotes. */
function codeBefore(text: string, cursor: number): string | undefined {
  const line = text.slice(0, cursor).split('\n').at(-1) ?? '';
  // A quote straight after a value is a transpose.
  const code = line.replace(/(?<![\w)\].'])'(?:[^']|'')*'|"[^"]*"/g, '0');
  return /[%#"]|(?<![\w)\].'])'/.test(code) ? undefined : code;
}

/** The completions of the word at the cursor: `words` that the field takes, then the names in scope, then functions. */
export function offerAt(
  text: string,
  cursor: number,
  scope: Scope,
  words: readonly Completion[] = [],
): Offer | undefined {
  const word = /(?<![\w.])[A-Za-z]\w*$/.exec(codeBefore(text, cursor) ?? '')?.[0];
  if (word === undefined || /^\w/.test(text.slice(cursor))) return undefined;
  const fits = (name: string): boolean => name.toLowerCase().startsWith(word.toLowerCase());
  const found = [
    ...words.filter(({ name }) => fits(name)),
    ...[...scope]
      .filter(([name]) => fits(name))
      .map(([name, value]) => ({ name, detail: formatValue(value) })),
    ...FUNCTIONS.filter(({ name }) => fits(name) && !scope.has(name)),
  ];
  const completions = found.filter(({ name }) => name !== word).slice(0, MOST_OFFERED);
  const isKnown = found.some(({ name }) => name === word);
  return completions.length > 0
    ? { start: cursor - word.length, end: cursor, completions, isKnown }
    : undefined;
}

/** How to call the function whose brackets the cursor is in. */
export function signatureAt(text: string, cursor: number, scope: Scope): string | undefined {
  const open: string[] = [];
  for (const [token, name] of (codeBefore(text, cursor) ?? '').matchAll(/(\w{0,64})\(|\)/g)) {
    if (token === ')') open.pop();
    else open.push(name);
  }
  const called = open.findLast((name) => name !== '' && !scope.has(name));
  return functionHelp.find(({ name }) => name === called)?.signature;
}
