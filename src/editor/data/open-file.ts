import type { Model } from '../../engine/model/index.ts';
import { requireFileSize } from '../../formats/limits.ts';
import { readModelFile } from '../../formats/model-file.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { isOnCanvas, toDiagram } from '../canvas/viewport.ts';
import type { Point } from '../geometry/plane.ts';
import { notify } from '../store/notices.ts';
import { destinationAt } from './adding-data.ts';
import { importDataFile } from './commands.tsx';

const SNIFFED_BYTES = 256;

async function isModelFile(file: File): Promise<boolean> {
  if (/\.json$/i.test(file.name)) return true;
  const { text } = decodeText(new Uint8Array(await file.slice(0, SNIFFED_BYTES).arrayBuffer()));
  return /^\s*\{\s*["“]/.test(text);
}

/** The model in a file. Any other file is taken for data, for a block where it was dropped. */
export async function modelOrImport(file: File, dropped?: Point): Promise<Model | undefined> {
  requireFileSize(file.size);
  if (!(await isModelFile(file))) {
    await importDataFile(file, dropped && isOnCanvas(dropped) ? destinationAt(toDiagram(dropped)) : {});
    return undefined;
  }
  const { model, warning } = readModelFile(new Uint8Array(await file.arrayBuffer()));
  if (warning)
    notify({ kind: 'info', title: `${file.name} may not be read as it was written`, details: [warning] });
  return model;
}
