import { type Remote, wrap } from 'comlink';
import { useEffect, useState } from 'react';
import type { ReadOptions } from '../../formats/data-array.ts';
import type { DataReader, Preview, Use } from './data-reader.ts';

interface Previewing {
  readonly reader?: Remote<DataReader>;
  /** The last one stays until the next is ready. */
  readonly preview?: Preview;
  readonly isBusy: boolean;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Reads a file in a worker of its own, again whenever the options change. */
export function usePreview(file: File, use: Use, options: ReadOptions): Previewing {
  const [opened, setOpened] = useState<{ reader: Remote<DataReader> }>();
  const [shown, setShown] = useState<{ preview: Preview; use?: Use; options?: ReadOptions }>();
  const fail = (error: unknown): void =>
    setShown({ preview: { format: 'wav', fault: { message: messageOf(error) } } });

  useEffect(() => {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', () => fail('A part of the editor did not load. Reload the page.'));
    const reader = wrap<DataReader>(worker);
    reader.open(file).then(() => setOpened({ reader }), fail);
    return () => worker.terminate();
  }, [file]);

  useEffect(() => {
    opened?.reader.preview(use, options).then((preview) => setShown({ preview, use, options }), fail);
  }, [opened, use, options]);

  const isCurrent =
    shown !== undefined && (shown.use === undefined || (shown.use === use && shown.options === options));
  return { reader: opened?.reader, preview: shown?.preview, isBusy: !isCurrent };
}
