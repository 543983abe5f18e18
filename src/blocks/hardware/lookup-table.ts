import { exactParts, floatFormat } from '../../numerics/cast.ts';
import { fixed, isFloat } from '../../numerics/data-type.ts';
import { shapeText, sizeOf } from '../../numerics/matrix.ts';
import { defineBlock } from '../../engine/block.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { type Builder, indexType, type Scalar } from '../../engine/ir/builder.ts';
import { choice, matrix, type ParamValues, scalar } from '../../engine/params.ts';
import { requireReal, signalSpec } from '../../engine/signal-spec.ts';
import { casting, dataType, resolveConstantType } from '../../engine/type-params.ts';
import { saturationWarning } from '../shared/saturation-warning.ts';

/** A position found by division has this many more fraction bits than the input has bits. */
const SPARE_BITS = 8;

const interpolates = (settings: Readonly<Record<string, unknown>>): boolean => settings.method === 'linear';

const params = {
  table: matrix('[0 1 4 9]', { label: 'Table', help: 'A vector of entries, evenly spaced along the input.' }),
  first: scalar(0, { label: 'First input', help: 'The input that the first entry belongs to.' }),
  spacing: scalar(1, {
    label: 'Spacing',
    help: 'The step in the input from one entry to the next.',
    positive: true,
  }),
  method: choice(['below', 'nearest', 'linear'], {
    label: 'Between entries',
    help: 'Takes the entry below, takes the nearest, or interpolates.',
  }),
  outOfRange: choice(['clamp', 'error'], {
    label: 'Out of range',
    help: 'An input beyond either end takes that entry, or stops the run.',
  }),
  outputType: dataType('double', {
    label: 'Output type',
    help: 'The entries are quantized to this. fixdt(1,16) gives the best precision.',
    rules: [],
  }),
  rounding: { ...casting.rounding, visible: interpolates },
  overflow: { ...casting.overflow, visible: interpolates },
};

/** Where an input falls, counted in entries from 0. */
function positionOf(k: Builder, x: Scalar, { first, spacing }: ParamValues<typeof params>): Scalar {
  const offset = k.sub(x, first);
  if (isFloat(x.type)) {
    // 0.7 / 0.1 falls just short of 7, so an input within rounding error of an entry counts as on it.
    const position = k.div(offset, spacing);
    const entry = k.math('rint', position);
    const slack = k.mul(k.add(k.abs(x), Math.abs(first)), 2 ** (2 - floatFormat(x.type).precision) / spacing);
    return k.select(k.less(k.abs(k.sub(position, entry)), slack), entry, position);
  }
  const { stored, fractionLength } = exactParts(spacing);
  if (stored === 1n || isFloat(offset.type)) return k.scale(offset, fractionLength);
  const integerBits = offset.type.wordLength - offset.type.fractionLength - Math.floor(Math.log2(spacing));
  const fractionBits = x.type.wordLength + SPARE_BITS;
  const type = fixed(true, Math.max(integerBits, 0) + 2 + fractionBits, fractionBits);
  // The double for a spacing such as 0.1 is a little off, and rounding to nearest keeps an input on an entry from falling short.
  return k.quotient(offset, spacing, type, { rounding: 'nearest', overflow: 'wrap' });
}

export const lookupTable = defineBlock({
  type: 'LookupTable',
  category: 'Hardware',
  summary: 'Looks its input up in a table, as an address or with interpolation.',
  help: 'Entry n, counted from 0, belongs to the input `first` + n · `spacing`, so by default the input is an address into a ROM. With fixed-point input and a spacing that is a power of two, interpolation is exact up to one cast. Matrices go element by element. NaN stops the run.',
  aliases: [
    { tool: 'Simulink', name: '1-D Lookup Table', how: 'even spacing' },
    { tool: 'Simulink', name: 'Direct Lookup Table (n-D)', how: 'one dimension' },
    { tool: 'LabVIEW', name: 'Look-Up Table 1D' },
  ],
  keywords: ['lut', 'rom', 'interpolate', 'map'],
  params,
  symbol: () => ({ icon: 'M3 3v18h18M3 19l6-2 5-8 7-3' }),
  ports: () => ({ inputs: ['in'], outputs: ['out'] }),
  infer(inputs, { table, outputType }) {
    requireReal(inputs);
    if (table.rows > 1 && table.columns > 1) {
      throw new BlockError(`This is ${shapeText(table)}. Write a row or a column.`, {
        code: 'bad-parameter',
        parameter: 'table',
      });
    }
    return { out: signalSpec(resolveConstantType(outputType, table), inputs.in, table.im !== undefined) };
  },
  warnings: ({ params: { table }, outputs }) => saturationWarning('table', table, outputs.out.type),
  report: ({ params: { table, first, spacing } }) => [
    { label: 'Entries', value: String(sizeOf(table)) },
    {
      label: 'Inputs',
      value: `${first} to ${Number((first + (sizeOf(table) - 1) * spacing).toPrecision(12))}`,
    },
  ],
  output(k, { inputs, outputs: { out }, params: settings }) {
    const table = k.table(settings.table, out.type);
    const last = table.size - 1;
    k.fill(out, (i) => {
      const wanted = positionOf(k, inputs.in.at(i), settings);
      const [isBelow, isAbove] = [k.less(wanted, 0), k.less(last, wanted)];
      const isRefused = settings.outOfRange === 'error' ? k.or(isBelow, isAbove) : 0;
      k.stopIf(k.or(isRefused, k.not(k.equal(wanted, wanted))), {
        code: 'bad-input',
        event: 'The input is NaN or outside the table',
        advice: 'Limit the input, or lengthen the table.',
      });
      const position = k.select(isBelow, 0, k.select(isAbove, last, wanted));
      const index = k.narrow(position, indexType(last), settings.method === 'nearest' ? 'nearest' : 'floor');
      const entry = table.at(index);
      if (settings.method !== 'linear') return entry;
      const share = k.sub(position, index);
      const next = table.at(k.narrow(k.add(index, k.truth(share)), index.type));
      // On an entry there is nothing to add, even if the entry is infinite.
      const between = k.cast(k.add(entry, k.mul(share, k.sub(next, entry))), out.type, settings);
      return k.select(share, between, entry);
    });
  },
});
