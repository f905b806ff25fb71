import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'test/**'];
const layers = (...names) => ({
  regex: `^(@/|(\\.\\./)+)(${names.join('|')})/`,
  message: 'Imports run one way: app → components → lib ← server.',
});
const nodeOnly = { regex: '^(node:|@prisma/|pg$)', message: 'This code runs in the browser too.' };
const modbus = { regex: '^modbus-serial', message: 'Only server/modbus speaks to the wire.' };
const restrict = (files, patterns) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['.next', 'dist', 'server/db/generated', 'next-env.d.ts', 'test-results']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{app,components,lib,server,bench,scripts}/**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: { '@typescript-eslint/no-non-null-assertion': 'error', eqeqeq: ['error', 'always', { null: 'ignore' }] },
  },
  { files: ['{app,components}/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  restrict(['app/**'], [layers('server'), nodeOnly, modbus]),
  restrict(['components/**'], [layers('server', 'app'), nodeOnly, modbus]),
  restrict(['lib/**'], [layers('server', 'app', 'components'), nodeOnly, modbus]),
  restrict(['server/**'], [layers('app', 'components'), modbus]),
  restrict(['server/modbus/**'], [layers('app', 'components')]),
  {
    files: ['lib/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', 'setTimeout', 'setInterval', 'process'],
      'no-restricted-properties': ['error', { object: 'Date', property: 'now', message: 'Pass the time in.' }],
    },
  },
);
