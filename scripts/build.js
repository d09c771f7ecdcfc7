// Bundles the driver into dist/, and the browser client into dist/web/. One file starts faster than a few
// hundred modules.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeBytecode } from '../bin/bundle.js';
import { buildDefines } from './build-digest.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** Small packages that every start needs. */
const BUNDLED = new Set(['get-east-asian-width', 'moo', 'smol-toml']);

await Promise.all([
  build({
    entryPoints: ['driver/cli/main.ts'],
    outdir: 'dist',
    bundle: true,
    external: Object.keys(manifest.dependencies).filter((name) => !BUNDLED.has(name)),
    platform: 'node',
    // V8 compiles the variables of a function into machine code as constants, but not those of a module.
    format: 'iife',
    // bin/bundle.js runs it as a script, since V8 keeps bytecode only for those.
    banner: { js: `(function (moduleUrl, require) { 'use strict';` },
    footer: { js: '})' },
    define: { 'import.meta.url': 'moduleUrl', ...buildDefines() },
    target: 'node20',
    logLevel: 'warning',
  }),
  build({
    entryPoints: ['driver/services/sql/mysql-worker.ts'],
    outdir: 'dist',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  }),
  build({
    entryPoints: ['client.ts', 'style.css', 'index.html', 'icon.svg'].map((name) => `driver/web/${name}`),
    outdir: 'dist/web',
    bundle: true,
    minify: true,
    loader: { '.html': 'copy', '.svg': 'copy' },
    format: 'esm',
    target: 'es2022',
    logLevel: 'warning',
  }),
]);
writeBytecode('dist/main.js');
