import react from '@vitejs/plugin-react';
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';

const EXAMPLES = new URL('public/examples/', import.meta.url);

/** The module `virtual:examples`: the name and description of each model in public/examples/. */
function exampleIndex(): Plugin {
  const id = 'virtual:examples';
  return {
    name: 'example-index',
    resolveId: (source) => (source === id ? `\0${id}` : undefined),
    load(source) {
      if (source !== `\0${id}`) return undefined;
      const examples = readdirSync(EXAMPLES)
        .filter((file) => file.endsWith('.sigloom.json'))
        .map((file) => {
          const { name = file, description } = JSON.parse(readFileSync(new URL(file, EXAMPLES), 'utf8'));
          return { file, name, description };
        })
        .sort((a, b) => a.name.localeCompare(b.name, 'en'));
      return `export const examples = ${JSON.stringify(examples)};`;
    },
  };
}

export default defineConfig({
  // Relative addresses let the built editor work under any path of any static host.
  base: './',
  cacheDir: '.cache/vite',
  assetsInclude: ['**/*.wasm'],
  // plotly.js expects Node's name for the global object.
  define: { global: 'globalThis' },
  plugins: [react(), exampleIndex()],
  worker: { format: 'es' },
  build: { outDir: 'dist/editor', target: 'es2023', chunkSizeWarningLimit: 1500 },
});
