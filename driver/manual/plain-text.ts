/** Turns a page's markdown into text for a terminal. It knows only what doc/reference/README.md allows. */
import { posix } from 'node:path';
import type { Page } from './pages.ts';

const CODE_INDENT = '    ';

/** A word that is wider than the width gets a line of its own. */
export function wrap(text: string, width: number, first = '', rest = first): string {
  const lines: string[] = [];
  let line: string | undefined;
  // Short code stays on one line.
  for (const [word] of text.replace(/\s+/g, ' ').matchAll(/(?:`[^`]{1,24}`|`(?=\S)[^` ]*|\S)+/g)) {
    if (line !== undefined && line.length + 1 + word.length <= width) line += ` ${word}`;
    else {
      if (line !== undefined) lines.push(line);
      line = (line === undefined ? first : rest) + word;
    }
  }
  return [...lines, line ?? ''].join('\n');
}

/** A link to another part of the manual names its file, since a terminal cannot follow it. */
function withoutLinks(text: string, file: string): string {
  return text.replace(/`[^`]*`|\[([^\]]+)\]\(([^)#]*)[^)]*\)/g, (code, label?: string, target?: string) => {
    if (label === undefined) return code;
    const path = posix.join('doc/reference', posix.dirname(file), target ?? '');
    return path.startsWith('doc/reference') ? label : `${label} (${path})`;
  });
}

function listItems(block: string): string[] | undefined {
  if (block.startsWith('- ')) return block.slice(2).split('\n- ');
  if (!block.startsWith('|')) return undefined;
  const rows = block.split('\n').slice(2);
  return rows.map((row) => row.slice(1, -1).replace(/ +\| /, ': ').replace(/ +\| /g, '; '));
}

function prose(text: string, width: number): string[] {
  return text
    .split(/\n{2,}/)
    .map((block) => block.trim().replace(/^#+ /, ''))
    .filter((block) => block !== '')
    .map(
      (block) =>
        listItems(block)
          ?.map((item) => wrap(item, width, '- ', '  '))
          .join('\n') ?? wrap(block, width),
    );
}

export function plainText({ markdown, file }: Pick<Page, 'markdown' | 'file'>, width: number): string {
  return markdown
    .split(/^```.*\n?/m)
    .flatMap((part, index) =>
      index % 2 ? part.trimEnd().replace(/^(?=.)/gm, CODE_INDENT) : prose(withoutLinks(part, file), width),
    )
    .join('\n\n');
}
