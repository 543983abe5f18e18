// Imported lazily: the data URL makes this module a chunk of several megabytes.
import dataUrl from 'emlapack/emlapack.wasm?inline';
import assemble from 'watr/compile';
import { patched } from './patch.ts';
import simdBlasText from './simd-blas.wat?raw';

export function lapackBinary(): Uint8Array<ArrayBuffer> {
  const text = atob(dataUrl.slice(dataUrl.indexOf(',') + 1));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return patched(bytes);
}

export function simdBlas(): BufferSource {
  return assemble(simdBlasText) as BufferSource;
}
