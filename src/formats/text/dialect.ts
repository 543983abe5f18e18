import { ChoiceNeeded, quoted } from '../data-array.ts';
import { cellValue, type DecimalMark, isNumeric } from './cells.ts';
import { cellsOf, type Line, type Separator, SEPARATORS, withoutQuoted } from './lines.ts';

/** Rows are read for their decimal mark until this many cells have shown it. */
const ENOUGH_EVIDENCE = 1000;
const COMMA_NUMBER = /^[-+−]?\d[\d.\u00a0\u202f]*(?:,\d+)?(?:e[-+]?\d+)?$/i;

/** Excel's own first line, such as `sep=;`. */
export function declaredSeparator({ text }: Line): Separator | undefined {
  const declared = /^"?sep=(.)"?\s*$/i.exec(text)?.[1];
  return (Object.keys(SEPARATORS) as Separator[]).find((name) => SEPARATORS[name] === declared);
}

/** Lines such as 1,5 are two columns or one number. */
function commaOrNone(head: readonly Line[], body: readonly Line[], decimal?: string): Separator {
  if (decimal) return decimal === 'comma' ? 'none' : 'comma';
  const first = head.findIndex((line) => !line.isComment && COMMA_NUMBER.test(line.text.trim()));
  if (cellsOf(head[first - 1]?.text ?? '', 'comma').length === 2) return 'comma';
  // No program writes a whole number as 05 or as -0, or leaves out the last cell of many rows.
  const whole = body.filter(({ text }) => !text.includes(','));
  if (whole.some((line) => line !== body.at(-1)) || body.some(({ text }) => /,0\d|^\s*[-−]0,/.test(text)))
    return 'none';
  const [{ number, text }] = body;
  throw new ChoiceNeeded(
    `Line ${number} has ${quoted(text.trim())}, which may be two columns or one number with a decimal comma. Choose the decimal mark.`,
    'decimal',
  );
}

/** Judges by the later lines, since titles and export details come first. */
export function findSeparator(head: readonly Line[], decimal?: string): Separator {
  const numbered = head.filter(({ text, isComment }) => !isComment && /\d/.test(text));
  const wordless = numbered.filter(({ text }) => !/\p{L}{2}/u.test(text));
  const body = wordless.length > 0 ? wordless : numbered.slice(numbered.length >> 1);
  const bare = body.map(({ text }) => withoutQuoted(text));
  const most = (pattern: RegExp): boolean =>
    bare.filter((text) => pattern.test(text)).length > bare.length / 2;
  const wordsAre = (test: (word: string) => boolean): boolean =>
    body.every(({ text }) => cellsOf(text, 'space').every(test));

  if (most(/;/)) return 'semicolon';
  if (most(/\t/) && !most(/,\s*\t|\t,/)) return most(/[\d.] +[-+]?\d*\.\d/) ? 'space' : 'tab';
  if (most(/\|/)) return 'bar';
  if (bare.some((text) => text.includes(',')) && wordsAre((word) => COMMA_NUMBER.test(word))) {
    if (most(/\d +\S/)) return 'space';
    if (!bare.some((text) => /\.\d*,/.test(text) && !isNumeric(text.trim())))
      return commaOrNone(head, body, decimal);
  }
  if (most(/,/)) return 'comma';
  return most(/\S +\S/) && !most(/\d [-+] \d/) ? 'space' : 'none';
}

/** 1.234 and 1,234 can each be read in two ways, so another cell has to show which mark the file uses. */
export function findDecimalMark(lines: Iterable<Line>, separator: Separator): DecimalMark {
  const shown: Partial<Record<DecimalMark, string>> = {};
  let doubtful: string | undefined;
  let evidence = 0;
  for (const { number, text } of lines) {
    if (evidence > ENOUGH_EVIDENCE) break;
    for (const cell of cellsOf(text, separator)) {
      if (evidence > ENOUGH_EVIDENCE || !/[.,]/.test(cell)) continue;
      const [asPoint, asComma] = [cellValue(cell, 'point'), cellValue(cell, 'comma')];
      const place = `${quoted(cell)} in line ${number}`;
      if (asPoint !== undefined && asComma !== undefined) {
        if (cell.includes(',') || separator === 'semicolon') doubtful ??= place;
      } else if ((asPoint ?? asComma) !== undefined) {
        shown[asPoint === undefined ? 'comma' : 'point'] ??= place;
        evidence++;
      }
    }
  }
  if (shown.point && shown.comma)
    throw new ChoiceNeeded(
      `The file mixes decimal marks: ${shown.point} and ${shown.comma}. Correct it, or choose one.`,
      'decimal',
    );
  if (doubtful && evidence === 0)
    throw new ChoiceNeeded(
      `${doubtful} may have a decimal mark or a thousands separator. Choose the decimal mark.`,
      'decimal',
    );
  return shown.comma ? 'comma' : 'point';
}
