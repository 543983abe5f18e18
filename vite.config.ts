import react from '@vitejs/plugin-react';
import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licences } from './scripts/licences.ts';

const EXAMPLES = new URL('public/examples/', import.meta.url);

/** The module `virtual:examples`: the name, description and lesson of each model in public/examples/. */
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
          const {
            name = file,
            description,
            lesson,
          } = JSON.parse(readFileSync(new URL(file, EXAMPLES), 'utf8'));
          return { file, name, description, lesson };
        })
        .sort((a, b) => a.name.localeCompare(b.name, 'en'));
      return `export const examples = ${JSON.stringify(examples)};`;
    },
  };
}

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  // Each model is compiled to WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  // plotly.js writes its own styles, and draws heat maps and exports through data and blob addresses.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only the built page has the policy, since the development server needs inline scripts. */
function contentSecurityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`;
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset[^>]*>/, `$&\n    ${tag}`),
  };
}

/** The service worker, which src/editor/documents/offline.ts starts and updates. */
function offline(): Plugin[] {
  return VitePWA({
    injectRegister: false,
    manifest: {
      name: 'Sigloom',
      short_name: 'Sigloom',
      theme_color: '#ffffff',
      icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
    },
    workbox: {
      globPatterns: ['**/*'],
      // LAPACK is the largest file. One past this size fails the build.
      maximumFileSizeToCacheInBytes: 2 ** 24,
      // The first visit too goes on working when the connection drops.
      clientsClaim: true,
      // Other pages under the same path are none of ours.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
      inlineWorkboxRuntime: true,
    },
  });
}

// The service worker is made of Workbox.
const notices = licences(['workbox-core']);

export default defineConfig({
  // Relative addresses let the built editor work under any path of any static host.
  base: './',
  cacheDir: '.cache/vite',
  assetsInclude: ['**/*.wasm'],
  // plotly.js expects Node's name for the global object.
  define: { global: 'globalThis' },
  plugins: [react(), exampleIndex(), contentSecurityPolicy(), notices.inMain, offline()],
  worker: { format: 'es', plugins: notices.inWorkers },
  build: { outDir: 'dist/editor', target: 'es2023', chunkSizeWarningLimit: 1500 },
});
