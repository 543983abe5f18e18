export const GATES = ['and', 'or', 'xor', 'nand', 'nor', 'xnor', 'not'] as const;
export type Gate = (typeof GATES)[number];

/** Each gate joins its inputs with one operation, and may then invert. */
export const GATE_PARTS: Readonly<Record<Gate, { join: 'and' | 'or' | 'xor'; inverts: boolean }>> = {
  and: { join: 'and', inverts: false },
  or: { join: 'or', inverts: false },
  xor: { join: 'xor', inverts: false },
  nand: { join: 'and', inverts: true },
  nor: { join: 'or', inverts: true },
  xnor: { join: 'xor', inverts: true },
  not: { join: 'or', inverts: true },
};
