const NARROW = new Set(" .,:;'|!()[]ijlftrI1");
const WIDE = new Set('mwMW%@');

function characterWidth(character: string): number {
  if (NARROW.has(character)) return 0.36;
  if (WIDE.has(character)) return 0.9;
  if (character >= '\u2e80') return 1;
  return character >= 'A' && character <= 'Z' ? 0.69 : 0.6;
}

/** An estimate, not a measurement: a diagram then has the same geometry on every machine. */
export function textWidth(text: string, fontSize: number): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width * fontSize;
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
