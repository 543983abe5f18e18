import { defineConfig } from 'vite';
import { licences } from './scripts/licences.ts';

export default defineConfig({
  assetsInclude: ['**/*.wasm'],
  publicDir: false,
  plugins: [licences().inMain],
  // LAPACK is built into a chunk of its own, so the library needs no file or network access.
  ssr: { noExternal: ['emlapack'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/lib',
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts', 'trial-worker': 'src/cli/trial-worker.ts' },
    },
  },
});
