import { type Samples, storedAt } from '../../engine/run/samples.ts';
import { type DataType, isFloat } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { soleSignal, type WriterMaker } from './signal-writer.ts';

const floatBits = new DataView(new ArrayBuffer(8));

function wordOf(samples: Samples, type: DataType, index: number, part: 're' | 'im'): string {
  if (!isFloat(type))
    return BigInt.asUintN(type.wordLength, storedAt(samples, type, index, part))
      .toString(16)
      .padStart(Math.ceil(type.wordLength / 4), '0');
  floatBits[type.kind === 'double' ? 'setFloat64' : 'setFloat32'](0, samples[part]?.[index] ?? 0);
  return floatBits
    .getBigUint64(0)
    .toString(16)
    .padStart(16, '0')
    .slice(0, type.kind === 'double' ? 16 : 8);
}

/** For Verilog's `$readmemh`: a word to a line, in two's complement, or as IEEE bits for floating point. */
export const hexWriter: WriterMaker = (signals) => {
  const { spec } = soleSignal(signals, 'A hex file');
  return {
    header: '',
    write([samples]) {
      let text = '';
      for (let index = 0; index < samples.length * sizeOf(spec); index++) {
        text += `${wordOf(samples, spec.type, index, 're')}\n`;
        if (spec.complex) text += `${wordOf(samples, spec.type, index, 'im')}\n`;
      }
      return text;
    },
  };
};
