/** Cuts a file of the reference into its pages. doc/reference/README.md describes the format. */

export interface Page {
  /** The first of its names. */
  readonly name: string;
  readonly names: readonly string[];
  /** What the page is about: `language`, `concept`, `hook`, `master apply`, `apply` or `efun`. */
  readonly kind: string;
  /** The title of its file. */
  readonly chapter: string;
  /** Its file, below doc/reference. */
  readonly file: string;
  /** The text below its heading. */
  readonly markdown: string;
}

const KINDS = new Map([
  ['language', 'language'],
  ['concepts', 'concept'],
  ['hooks', 'hook'],
  ['master', 'master apply'],
  ['applies', 'apply'],
  ['efuns', 'efun'],
]);

/** In the order in which pages of one name are shown. */
export const FOLDERS: readonly string[] = [...KINDS.keys()];

const namesIn = (heading: string): string[] => [...heading.matchAll(/`([^`]+)`/g)].map(([, name]) => name);

export function pagesIn(file: string, text: string): Page[] {
  const kind = KINDS.get(file.split('/')[0]) ?? 'concept';
  const [opening, ...sections] = text.replace(/\r\n/g, '\n').split(/^## (?=`)/m);
  const chapter = /^\ufeff?# (.*)/.exec(opening)?.[1] ?? file;
  const page = (names: string[], section: string): Page => ({
    name: names[0],
    names,
    kind,
    chapter,
    file,
    markdown: section.slice(section.indexOf('\n')).trim(),
  });
  if (!sections.length) return [page([file.slice(file.lastIndexOf('/') + 1, -'.md'.length)], opening)];
  return sections.map((section) => page(namesIn(section.slice(0, section.indexOf('\n'))), section));
}
