/** stored · 2^−fractionLength with every digit. A binary fraction always ends in decimal. */
export function exactDecimal(stored: bigint, fractionLength: number): string {
  if (fractionLength <= 0) return String(stored << BigInt(-fractionLength));
  const magnitude = stored < 0n ? -stored : stored;
  const digits = String(magnitude * 5n ** BigInt(fractionLength)).padStart(fractionLength + 1, '0');
  const fraction = digits.slice(-fractionLength).replace(/0+$/, '');
  return `${stored < 0n ? '-' : ''}${digits.slice(0, -fractionLength)}${fraction && '.'}${fraction}`;
}
