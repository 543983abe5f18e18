import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}'];
const DOM_GLOBALS = ['window', 'document', 'navigator', 'localStorage', 'location', 'fetch'];
const NODE_GLOBALS = ['process', 'Buffer', 'require'];

/** Keeps a layer from importing the layers above it, or using a platform that is not its own. */
function layer(files, above, platform) {
  const patterns = [
    { regex: `^\\.\\./(\\.\\./)*(${above.join('|')})/`, message: 'Imports point down the layers.' },
  ];
  if (platform !== 'node') patterns.push({ regex: '^node:', message: 'Only the CLI uses Node.' });
  return {
    files: [files],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...(platform === 'dom' ? [] : DOM_GLOBALS),
        ...(platform === 'node' ? [] : NODE_GLOBALS),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['.cache', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    // The type checker does not see these, so nothing else would catch a name that was never imported.
    files: [...TESTS, '{test,e2e,bench,scripts}/**/*.ts'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-undef': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/editor/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layer('src/numerics/**', ['engine', 'blocks', 'formats', 'editor', 'cli']),
  layer('src/engine/**', ['blocks', 'formats', 'editor', 'cli']),
  layer('src/{blocks,formats}/**', ['editor', 'cli']),
  layer('src/editor/**/*.{ts,tsx}', ['cli'], 'dom'),
  layer('src/cli/**', ['editor'], 'node'),
);
