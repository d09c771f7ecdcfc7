/** The arguments with which the admin narrows a list. */
import { countOf, refuse } from '../console/command.ts';
import type { Answer } from '../console/command.ts';
import { figure, table } from '../display/text.ts';
import type { Row } from '../display/text.ts';

const SHOWN_ROWS = 100;

/**
 * A list for the argument `[PATTERN] [COUNT]`. Without a count the text shows the first hundred rows, and
 * the value has all.
 */
export function listing<Item>(
  argument: string,
  items: readonly Item[],
  nameOf: (item: Item) => string,
  rowOf: (item: Item) => Row,
): Answer {
  const words = argument.split(/\s+/);
  const most = /^\d+$/.test(words[words.length - 1]) ? countOf(words.pop(), 0) : undefined;
  if (words.length > 1) refuse('Give at most a pattern and a count.');
  const fits = matcher(words[0] ?? '');
  const found = items.filter((item) => fits(nameOf(item)));
  const rows = found.slice(0, most).map(rowOf);
  const shown = rows.slice(0, most ?? SHOWN_ROWS);
  const rest = found.length - shown.length;
  const more = rest > 0 ? `\n... and ${figure(rest)} more. Give a pattern, or a count.` : '';
  return { value: rows, text: table(shown, rest > 0 ? '' : 'None.') + more };
}

/** A pattern with `*` must fit the whole name; one without may be any part of it. Case does not count. */
export function matcher(pattern: string): (name: string) => boolean {
  const [first, ...parts] = pattern.toLowerCase().split('*');
  const last = parts.pop();
  return (given) => {
    const name = given.toLowerCase();
    if (last === undefined) return name.includes(first);
    let at = first.length;
    for (const part of parts) {
      const start = name.indexOf(part, at);
      if (start < 0) return false;
      at = start + part.length;
    }
    return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
  };
}
