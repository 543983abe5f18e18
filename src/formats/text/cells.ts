export type DecimalMark = 'point' | 'comma';

/** A real number, or a real and an imaginary part. */
export type CellValue = number | readonly [number, number];

const LONGEST_NUMBER = 5000;
const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
/** The whole part in groups of three, as in 1,234.5 or 1.234,5, and as Swiss and French spreadsheets have it. */
const GROUPED: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^[-+]?[1-9]\d{0,2}([,'’\s])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  comma: /^[-+]?[1-9]\d{0,2}([.'’\s])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const WORDS = new Map(
  Object.entries({ nan: NaN, inf: Infinity, infinity: Infinity, '∞': Infinity, true: 1, false: 0 }),
);
const FULL_WIDTH_OFFSET = 0xfee0;

function withPlainCharacters(cell: string): string {
  return cell
    .replace(/[−–—‐‑]/g, '-')
    .replace(/[\u200b\u200e\u200f\ufeff]/g, '')
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET));
}

function realValue(cell: string, mark: DecimalMark): number | undefined {
  const word = WORDS.get(cell.replace(/^[-+]/, '').toLowerCase());
  if (word !== undefined) return cell.startsWith('-') ? -word : word;
  const grouping = GROUPED[mark].exec(cell);
  const bare = grouping ? cell.replaceAll(grouping[1], '') : cell;
  if (mark === 'comma' && bare.includes('.')) return undefined;
  // Fortran writes D for the exponent of a double.
  const text = (mark === 'comma' ? bare.replace(',', '.') : bare).replace(/d(?=[-+]\d)/i, 'e');
  return PLAIN.test(text) ? Number(text) : undefined;
}

/** 1+2i as MATLAB writes it, or (1+2j) as NumPy does. */
function complexValue(cell: string, mark: DecimalMark): CellValue | undefined {
  const text = cell.replace(/^\((.*)\)$/, '$1').replace('+-', '-');
  if (!/[ij]$/.test(text)) return undefined;
  const sign = [...text.matchAll(/(?<=[^eE])[-+]/g)].at(-1)?.index ?? 0;
  const re = sign === 0 ? 0 : realValue(text.slice(0, sign).trim(), mark);
  const im = realValue(text.slice(sign, -1).replace(' ', ''), mark);
  return re === undefined || im === undefined ? undefined : [re, im];
}

/** The number in a trimmed cell, if it is one. */
export function cellValue(cell: string, mark: DecimalMark): CellValue | undefined {
  if (mark === 'point' && PLAIN.test(cell)) return Number(cell);
  if (cell === '' || cell.length > LONGEST_NUMBER) return undefined;
  const text = withPlainCharacters(cell);
  return realValue(text, mark) ?? complexValue(text, mark);
}

export function isNumeric(cell = ''): boolean {
  return (cellValue(cell, 'point') ?? cellValue(cell, 'comma')) !== undefined;
}

/** What spreadsheets, databases and instruments write where they have no number. */
export function isMissingMark(cell: string): boolean {
  return /^(?:n\/?a|n\.a\.?|null|none|nil|missing|err(?:or)?(?::\d+)?|overflow|overload|\?+|#+|#[¡¿]?[\p{L}\d/_]+[!?]|#\p{L}\/\p{L}|#nv)$/iu.test(
    cell,
  );
}

export function isDateOrTime(cell: string): boolean {
  return /^\d{1,4}([-/.])\w{1,3}\1\d{1,4}|^\d{1,2}:\d\d/.test(cell);
}

/** The label that a spreadsheet's user gives to a row of sums or means. */
export function isSummaryLabel(cell: string): boolean {
  return /^(?:(?:grand |sub)?totals?|sum|mean|average|avg|median|min(?:imum)?|max(?:imum)?|std\.? ?dev|summe|gesamt|mittelwert|somme|moyenne|promedio):?$/i.test(
    cell,
  );
}
