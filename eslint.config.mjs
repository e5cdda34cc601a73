import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/lint/layers.mjs';

export default defineConfig(
  { ignores: ['dist', '.demo'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  // These hand functions to the browser.
  { files: ['test/editor/**'], languageOptions: { globals: { ...globals.browser, $: false, RED: false } } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  // AssemblyScript has no `import type`.
  { files: ['src/kernel/assembly/**'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  {
    // An unhandled rejection exits Node-RED.
    files: ['src/**/*.ts', 'nodes/**/*.ts'],
    ignores: ['src/kernel/assembly/**', 'nodes/**/browser/**', 'nodes/common/forms/**', 'nodes/**/editor.ts'],
    languageOptions: { parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/no-floating-promises': 'error', '@typescript-eslint/no-misused-promises': 'error' },
  },
  {
    files: ['src/**/*.ts', 'nodes/**/*.ts'],
    plugins: { layout: { rules: { layers } } },
    rules: { 'layout/layers': 'error' },
  },
);
