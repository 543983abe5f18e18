const SECOND_UNITS = [
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
  ['ns', 1e-9],
] as const;

export function secondsText(seconds: number, digits = 4): string {
  const [unit, scale] = SECOND_UNITS.find(([, size]) => seconds >= size || seconds === 0) ?? SECOND_UNITS[3];
  return `${Number((seconds / scale).toPrecision(digits))} ${unit}`;
}
