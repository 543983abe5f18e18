import { instantiate, type Lapack } from './instance.ts';

/** Thrown by a routine that is called before LAPACK has loaded. `withLapack` catches it. */
export class LapackNotLoaded extends Error {
  constructor() {
    super('LAPACK has not been loaded yet.');
  }
}

let loaded: Lapack | undefined;
let loading: Promise<void> | undefined;

/** Loads LAPACK once. After a failure, such as a dropped connection, the next call tries again. */
export function loadLapack(): Promise<void> {
  loading ??= import('./binary.ts')
    .then(async ({ lapackBinary, simdBlas }) => {
      loaded = await instantiate(lapackBinary(), simdBlas());
    })
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

export function loadedLapack(): Lapack {
  if (!loaded) throw new LapackNotLoaded();
  return loaded;
}

export function requireLapack(): void {
  loadedLapack();
}

/** Runs `work`. If that turns out to need LAPACK, loads it and runs `work` again from the start. */
export async function withLapack<T>(work: () => T): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LapackNotLoaded)) throw error;
  }
  await loadLapack();
  return work();
}
