import type { EncodingName } from '../../numerics/encodings.ts';

export const MAT_HEADER_BYTES = 128;
export const MAT_MATRIX = 14;
export const MAT_COMPRESSED = 15;
export const MAT_FLAGS = { complex: 0x800, logical: 0x200 } as const;

/** Level 5 numbers an element's type and an array's class differently. */
export const MAT_NUMBERS: readonly { encoding: EncodingName; type: number; class: number }[] = [
  { encoding: 'double', type: 9, class: 6 },
  { encoding: 'single', type: 7, class: 7 },
  { encoding: 'int8', type: 1, class: 8 },
  { encoding: 'uint8', type: 2, class: 9 },
  { encoding: 'int16', type: 3, class: 10 },
  { encoding: 'uint16', type: 4, class: 11 },
  { encoding: 'int32', type: 5, class: 12 },
  { encoding: 'uint32', type: 6, class: 13 },
  { encoding: 'int64', type: 12, class: 14 },
  { encoding: 'uint64', type: 13, class: 15 },
];
