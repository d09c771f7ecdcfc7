import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

const ROOT = new URL('..', import.meta.url);

/** For esbuild's `define`: what tells this driver's entries in a program cache from those of any other. */
export function buildDefines() {
  const sources = readdirSync(new URL('driver', ROOT), { recursive: true }).filter((name) =>
    name.endsWith('.ts'),
  );
  const hash = createHash('sha256');
  for (const name of ['package.json', ...sources.sort().map((source) => `driver/${source}`)])
    hash.update(`${name}\0`).update(readFileSync(new URL(name, ROOT)));
  return { MUDLARK_BUILD: JSON.stringify(hash.digest('hex')) };
}
