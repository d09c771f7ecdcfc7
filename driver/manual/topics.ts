/** What `man` shows for a topic: its pages, and for the name of a folder the list of that folder's pages. */
import { allPages } from './index.ts';
import { FOLDERS } from './pages.ts';
import type { Page } from './pages.ts';
import { plainText, wrap } from './plain-text.ts';

export interface Section {
  /** Undefined for what continues an efun's own text. */
  readonly heading: string | undefined;
  readonly text: string;
}

function contents(pages: readonly Page[], folder: string, width: number): string {
  const chapters = new Map<string, string[]>();
  for (const { file, chapter, kind, name, names } of pages) {
    if (!file.startsWith(`${folder}/`) || name === folder) continue;
    // The further names of these are mostly synonyms.
    const listed = kind === 'language' || kind === 'concept' ? [name] : names;
    chapters.set(chapter, [...(chapters.get(chapter) ?? []), ...listed]);
  }
  return [...chapters]
    .map(([title, names]) => wrap(`${title}: ${names.join(' ')}`, width, '', '  '))
    .join('\n');
}

/** Those of the exact name, or else those that differ in case, in a directive's `#` or in a plural's `s`. */
function pagesOn(pages: readonly Page[], topic: string): Page[] {
  const exact = pages.filter(({ names }) => names.includes(topic));
  if (exact.length) return exact;
  const stem = (name: string): string => name.toLowerCase().replace(/^#(?=\w)|(?<=\w{3})s$/g, '');
  const wanted = stem(topic);
  return pages.filter(({ names, kind }) => kind !== 'efun' && names.some((name) => stem(name) === wanted));
}

/** An efun gets only the pages of its exact name, its example first. */
export function sectionsOn(topic: string, isEfun: boolean, width: number): Section[] {
  const pages = allPages();
  const found = pagesOn(pages, topic).filter(({ kind, names }) =>
    isEfun ? names.includes(topic) : kind !== 'efun',
  );
  return found
    .sort((a, b) => Number(b.kind === 'efun') - Number(a.kind === 'efun'))
    .map((page) => {
      const text = plainText(page, width);
      if (page.kind === 'efun') return { heading: undefined, text };
      const name = page.names.includes(topic) ? topic : page.name;
      return FOLDERS.includes(page.name)
        ? { heading: name, text: `${text}\n\n${contents(pages, page.name, width)}` }
        : { heading: `${name} (${page.kind})`, text };
    });
}
