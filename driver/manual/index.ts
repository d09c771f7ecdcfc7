/**
 * The reference: the pages below doc/reference, for `man` and for an editor's hover. Each look-up reads the files
 * again, which takes a few milliseconds, so a game keeps none of it in memory.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FOLDERS, pagesIn } from './pages.ts';
import type { Page } from './pages.ts';

export type { Page };

/** This module runs from `dist/` when built, and from `driver/manual/` in tests. */
function referenceFolder(): string {
  const root = existsSync(new URL('../package.json', import.meta.url)) ? '..' : '../..';
  return fileURLToPath(new URL(`${root}/doc/reference`, import.meta.url));
}

export function allPages(): Page[] {
  const root = referenceFolder();
  return FOLDERS.filter((folder) => existsSync(join(root, folder))).flatMap((folder) =>
    readdirSync(join(root, folder))
      .filter((name) => name.endsWith('.md'))
      .sort()
      .flatMap((name) => pagesIn(`${folder}/${name}`, readFileSync(join(root, folder, name), 'utf8'))),
  );
}

/** The pages of exactly this name. A directive's name has its `#`. */
export function findPages(name: string): Page[] {
  return allPages().filter((page) => page.names.includes(name));
}

/** The page on a keyword, type, operator, directive, pragma, macro, concept, hook or apply. */
export function findPage(name: string): Page | undefined {
  return findPages(name).find((page) => page.kind !== 'efun');
}

/** What the reference adds to an efun's own text, as markdown: mostly one block of code. */
export function exampleOf(efunName: string): string | undefined {
  return findPages(efunName).find((page) => page.kind === 'efun')?.markdown;
}
