import { defineBlock } from '../../engine/block.ts';
import { rateText } from '../../engine/check/rates.ts';
import { BlockError } from '../../engine/diagnostic.ts';
import { type Embedded, embeddedSamples } from '../../engine/embedded-data.ts';
import type { Kernel } from '../../engine/ir/program.ts';
import { choice } from '../../engine/params.ts';
import { signalSpec } from '../../engine/signal-spec.ts';
import { DOUBLE } from '../../numerics/data-type.ts';
import { InputError } from '../../numerics/input-error.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { generatorParams, generatorType, sourcePorts, sourceRate } from '../shared/generator.ts';

const ELEMENTS_PER_STRETCH = 4096;
const ENDINGS = ['zeros', 'repeat', 'hold', 'error'] as const;
const DAMAGED = 1;

function required(data: Embedded | undefined): Embedded {
  if (data) return data;
  throw new BlockError('There are no samples yet. Choose a file for this block.', {
    code: 'bad-parameter',
    parameter: 'data',
  });
}

/** Fills its output, a sample to a column, from the sample whose number is its input. */
function stretchKernel(data: Embedded, afterEnd: (typeof ENDINGS)[number]): Kernel {
  const size = sizeOf(data);
  return {
    name: 'file-samples',
    settings: { afterEnd },
    table: {
      size: size * data.length * (data.complex ? 2 : 1),
      read() {
        const part = (): Float64Array => new Float64Array(size * data.length);
        const all = { rows: size, columns: data.length, re: part(), im: data.complex ? part() : undefined };
        data.decode(0, all.re.length, all);
        return all;
      },
    },
    bind([position], [stretch]) {
      const parts = stretch.im ? [stretch.re, stretch.im] : [stretch.re];
      function fill(first: number): void {
        const start =
          afterEnd === 'repeat'
            ? first % data.length
            : afterEnd === 'hold'
              ? Math.min(first, data.length - 1)
              : first;
        const count = Math.max(0, Math.min(stretch.columns, data.length - start)) * size;
        data.decode(start * size, count, stretch);
        // What repeats is the whole file, or else its last sample.
        const period = afterEnd === 'repeat' ? data.length * size : size;
        const known = Math.min(Math.max(count, period), stretch.re.length);
        if (afterEnd === 'repeat') data.decode(0, known - count, stretch, count);
        for (const part of parts) {
          if (afterEnd === 'zeros' || afterEnd === 'error') part.fill(0, count);
          else for (let i = known; i < part.length; i++) part[i] = part[i - period];
        }
      }
      return () => {
        try {
          fill(position.re[0]);
          return 0;
        } catch (error) {
          if (error instanceof InputError) return DAMAGED;
          throw error;
        }
      };
    },
  };
}

export const fileSource = defineBlock({
  type: 'FileSource',
  category: 'Sources',
  summary: 'Plays the samples of a CSV, WAV, MAT, NPY or raw I/Q file.',
  help: 'Drop a file on the canvas to make one. The samples are saved in the model, so the file is not needed again.\n\nSeveral columns or channels make a column vector. WAV and raw integers are scaled to ±1, so `Q15` gives the bits of a 16-bit file.',
  aliases: [
    { tool: 'Simulink', name: 'From File' },
    { tool: 'Simulink', name: 'From Workspace' },
    { tool: 'Simulink', name: 'From Multimedia File' },
  ],
  keywords: ['csv', 'wav', 'audio', 'mat', 'npy', 'iq', 'data', 'import', 'load', 'recording'],
  params: {
    data: embeddedSamples({ label: 'Data', help: 'The samples, which are saved with the model.' }),
    afterEnd: choice(ENDINGS, {
      label: 'After the end',
      help: 'Give zeros, start again, hold the last sample, or stop the run.',
    }),
    ...generatorParams,
    outputType: { ...generatorParams.outputType, help: 'Each sample is cast to this.' },
  },
  sourceRate,
  symbol: () => ({ icon: 'M14 2H5v20h14V7zv5h5M8 15q2-7 4 0t4 0' }),
  ports: sourcePorts,
  infer(_, params) {
    const data = required(params.data);
    return { out: signalSpec(generatorType(params), data, data.complex) };
  },
  warnings({ params, sampleRate }) {
    const recorded = params.data?.data.sampleRate;
    if (!recorded || params.sampleRate !== undefined || Math.abs(recorded / sampleRate - 1) < 1e-4) return [];
    return [
      `The file's rate is ${rateText(recorded)}, but it plays at ${rateText(sampleRate)}. Set the sample rate of the model or of this block.`,
    ];
  },
  report: ({ params, sampleRate }) => [
    { label: 'Lasts', value: `${Number((required(params.data).length / sampleRate).toPrecision(4))} s` },
  ],
  state(k, { params }) {
    const data = required(params.data);
    const columns = Math.ceil(ELEMENTS_PER_STRETCH / sizeOf(data));
    return {
      stretch: k.state(signalSpec(DOUBLE, { rows: sizeOf(data), columns }, data.complex)),
      position: k.state(signalSpec(DOUBLE)),
      column: k.counter(columns),
    };
  },
  output(k, { params, outputs: { out } }, { stretch, position, column }) {
    const data = required(params.data);
    k.when(k.equal(column.at(), 0), () => {
      const status = k.call(stretchKernel(data, params.afterEnd), [position], [stretch]);
      k.stopIf(status, {
        code: 'bad-samples',
        event: 'its embedded data is damaged',
        advice: 'Load its file again.',
      });
    });
    if (params.afterEnd === 'error') {
      const report = {
        code: 'bad-samples',
        event: 'the file ended',
        advice: 'Run fewer steps, or change afterEnd.',
      };
      k.stopIf(k.lessOrEqual(data.length, position.at()), report);
    }
    const sample = stretch.column(column.at());
    k.fill(out, (i) => k.cast(sample.at(i), out.type, params));
  },
  update(k, _, { position, column }) {
    position.set(k.add(position.at(), 1));
    column.advance();
  },
});
