/** The colours of SQNR, from the worst. Each band starts at `from` decibels, and has a style by its index. */
export const BANDS = [
  { from: -Infinity, text: '< 20' },
  { from: 20, text: '20–40' },
  { from: 40, text: '40–60' },
  { from: 60, text: '60–80' },
  { from: 80, text: '≥ 80' },
  { from: Infinity, text: 'exact' },
] as const;

export function bandOf(sqnr: number): number {
  return BANDS.findLastIndex(({ from }) => sqnr >= from);
}
