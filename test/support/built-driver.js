/**
 * A Vite plugin that gives the tests the driver as esbuild compiles it. Vitest's own loader transforms a few
 * hundred modules one by one, and makes each use of an import a call of a getter, which halves the driver's speed.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { buildDefines } from '../../scripts/build-digest.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const [DRIVER, TESTS, BUILT] = ['driver', 'test', '.test-build'].map((name) => join(ROOT, name));

/** The files of the driver that some test imports. */
function importedFiles() {
  const tests = readdirSync(TESTS, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const files = tests.flatMap((name) => {
    const imports = readFileSync(join(TESTS, name), 'utf8').matchAll(/'((?:\.\.\/)+driver\/[^']+\.ts)'/g);
    return [...imports].map(([, path]) => resolve(TESTS, dirname(name), path));
  });
  return new Set(files.filter(existsSync));
}

export function builtDriver() {
  const files = importedFiles();
  let building;
  return {
    name: 'built-driver',
    enforce: 'pre',
    config: () => ({ test: { server: { deps: { external: [/\/\.test-build\//] } } } }),
    async buildStart() {
      await (building ??= build({
        entryPoints: [...files],
        outbase: DRIVER,
        outdir: BUILT,
        bundle: true,
        splitting: true,
        packages: 'external',
        platform: 'node',
        format: 'esm',
        target: 'node20',
        sourcemap: true,
        define: {
          'import.meta.url': JSON.stringify(pathToFileURL(join(ROOT, 'dist/main.js'))),
          ...buildDefines(),
        },
        logLevel: 'warning',
      }));
    },
    resolveId(source, importer) {
      const file = importer && resolve(dirname(importer), source);
      return files.has(file) ? join(BUILT, relative(DRIVER, file).replace(/\.ts$/, '.js')) : undefined;
    },
  };
}
