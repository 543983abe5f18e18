import { expect, test, vi } from 'vitest';
import { patched } from './patch.ts';

async function unloaded() {
  vi.resetModules();
  return import('./index.ts');
}

test('LAPACK loads only when the work asks for it, and the work then runs again', async () => {
  const { withLapack, requireLapack, LapackNotLoaded } = await unloaded();
  expect(await withLapack(() => 7)).toBe(7);
  await expect(withLapack(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  expect(requireLapack).toThrow(LapackNotLoaded);

  const work = vi.fn(requireLapack);
  await withLapack(work);
  expect(work).toHaveBeenCalledTimes(2);
  await withLapack(work);
  expect(work).toHaveBeenCalledTimes(3);
});

test('another binary is refused before it is patched', () => {
  expect(() => patched(new Uint8Array(64))).toThrow('emlapack 0.0.3');
});
