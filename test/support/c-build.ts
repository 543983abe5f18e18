import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { standardBlocks } from '../../src/blocks/index.ts';
import { exportC } from '../../src/engine/c/index.ts';
import { readModel } from '../../src/engine/model/index.ts';

export const STRICT = [
  '-std=c99',
  '-Wall',
  '-Wextra',
  '-Werror',
  '-fsanitize=undefined',
  '-fno-sanitize-recover',
];
/** More flags for every build, such as -O2 or -fsanitize=address. */
const FLAGS = [...STRICT, ...(process.env.SIGLOOM_CFLAGS?.split(' ') ?? [])];
const OBJECT_CACHE = fileURLToPath(new URL('../../.cache/c-objects', import.meta.url));

export function command(folder, program, args) {
  const options = { cwd: folder, env: { ...process.env, OPENBLAS_NUM_THREADS: '1' } };
  return new Promise((resolve) =>
    execFile(program, args, options, (error, out, err) =>
      resolve({ failed: Boolean(error), output: out + err }),
    ),
  );
}

export const exported = (model, options = {}, blocks = standardBlocks) =>
  exportC(readModel(model), blocks, options);

const compiling = new Map();

async function compileTo(object, folder, name) {
  mkdirSync(OBJECT_CACHE, { recursive: true });
  const partial = `${object}.${folder.slice(-6)}`;
  const { output } = await command(folder, 'gcc', [...FLAGS, '-c', name, '-o', partial]);
  if (output) throw new Error(output.slice(0, 2000));
  renameSync(partial, object);
}

/** Kernels are the same in every export, so each is compiled once. */
async function kernelObject(folder, name, files) {
  const texts = [name, 'sl_kernels.h', 'sl_lapack.h'].map((file) => files.get(file));
  const object = join(
    OBJECT_CACHE,
    `${createHash('sha256')
      .update([...FLAGS, ...texts].join())
      .digest('hex')}.o`,
  );
  if (!existsSync(object) && !compiling.has(object)) compiling.set(object, compileTo(object, folder, name));
  await compiling.get(object);
  return object;
}

/** Builds an export strictly and runs its bench. A fault in the build throws. */
export async function runBench(files) {
  const folder = mkdtempSync(join(tmpdir(), 'sigloom-c-'));
  try {
    const sources = [];
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    for (const name of [...files.keys()].filter((file) => file.endsWith('.c')))
      sources.push(name.startsWith('sl_') ? await kernelObject(folder, name, files) : name);
    const libraries = files.has('sl_lapack.c') ? ['-llapack', '-lblas', '-lm'] : ['-lm'];
    const { output } = await command(folder, 'gcc', [...FLAGS, '-o', 'bench', ...sources, ...libraries]);
    if (output) throw new Error(output.slice(0, 2000));
    return await command(folder, './bench', []);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function expectMatch(model, options, blocks) {
  const result = await exported(model, options, blocks);
  const { failed, output } = await runBench(result.files);
  if (failed || !output.includes('PASS')) throw new Error(output);
  return result;
}
