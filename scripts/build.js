// Bundles the driver into dist/, and the browser client into dist/web/. One file starts faster than a few
// hundred modules.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
    entryPoints: ['driver/cli/launch.ts'],
    outfile: 'dist/supervisor.cjs',
    bundle: true,
    platform: 'node',
    banner: { js: `'use strict'; const moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
    define: { 'import.meta.url': 'moduleUrl' },
    target: 'node20',
    logLevel: 'warning',
  }),
  build({
    entryPoints: readdirSync('driver', { recursive: true })
      .filter((name) => name.endsWith('-worker.ts'))
      .map((name) => `driver/${name}`),
    entryNames: '[name]',
    outdir: 'dist',
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  }),
  build({
    entryPoints: ['client.ts', 'editor/editor.ts', 'style.css', 'index.html', 'icon.svg'].map(
      (name) => `driver/web/${name}`,
    ),
    entryNames: '[name]',
    outdir: 'dist/web',
    bundle: true,
    minify: true,
    loader: { '.html': 'copy', '.svg': 'copy' },
    format: 'esm',
    target: 'es2022',
    logLevel: 'warning',
  }),
]);
// One character beyond Latin-1 would double the memory that V8 takes for the source.
const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
const bundle = readFileSync('dist/main.js', 'utf8');
if (/String\.raw`[^`]*[^\0-\x7f]/.test(bundle)) throw new Error('String.raw may hold only ASCII.');
writeFileSync('dist/main.js', bundle.replace(/[^\0-\x7f]/g, escaped));
writeBytecode('dist/main.js');
