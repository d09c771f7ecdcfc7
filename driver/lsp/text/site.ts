/** Places in text. Offsets count UTF-16 units, as the protocol's columns do. */
import type { Position } from 'vscode-languageserver';
import { Recent } from './recent.ts';

/** A stretch of a file, in the text that the compiler has seen. */
export interface Site {
  readonly file: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export function startOfFile(file: string): Site {
  return { file, text: '', start: 0, end: 0 };
}

export function keyOf({ file, start }: Site): string {
  return `${file}:${start}`;
}

const knownLines = new Recent<string, number[]>(32);

function lineStarts(text: string): number[] {
  return (
    knownLines.get(text) ??
    knownLines.set(text, [0, ...Array.from(text.matchAll(/[\n\r]/g), ({ index }) => index + 1)])
  );
}

/** The index of the last item that `holds`, in a list where those come first; -1 if there is none. */
export function lastWhere<Item>(items: readonly Item[], holds: (item: Item) => boolean): number {
  let [low, high] = [-1, items.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) low = middle;
    else high = middle;
  }
  return low;
}

export function positionIn(text: string, offset: number): Position {
  const starts = lineStarts(text);
  const line = lastWhere(starts, (start) => start <= offset);
  return { line, character: offset - starts[line] };
}

/** A position beyond the end of its line means that end. */
export function offsetIn(text: string, { line, character }: Position): number {
  const starts = lineStarts(text);
  if (line < 0) return 0;
  if (line >= starts.length) return text.length;
  return Math.min(starts[line] + Math.max(character, 0), (starts[line + 1] ?? text.length + 1) - 1);
}

/** As a wizard would write it: `/std/room.c:12`. */
export function shownSite({ file, text, start }: Site): string {
  return `/${file}:${positionIn(text, start).line + 1}`;
}
