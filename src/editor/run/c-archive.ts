import { strToU8, zipSync } from 'fflate';
import { standardBlocks } from '../../blocks/index.ts';
import { exportC } from '../../engine/c/index.ts';
import type { Model } from '../../engine/model/index.ts';

export interface CArchive {
  readonly folder: string;
  readonly zip: Uint8Array<ArrayBuffer>;
  readonly warnings: readonly string[];
}

export async function cArchive(model: Model): Promise<CArchive> {
  const { prefix, files, diagnostics } = await exportC(model, standardBlocks);
  const zip = zipSync(
    Object.fromEntries([...files].map(([name, text]) => [`${prefix}/${name}`, strToU8(text)])),
  );
  return { folder: prefix, zip: new Uint8Array(zip), warnings: diagnostics.map(({ message }) => message) };
}
