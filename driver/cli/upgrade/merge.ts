/** The three-way merge of one file. */
import { createRequire } from 'node:module';
import type * as Diff3 from 'node-diff3';
import { saveLike, textOf } from './text.ts';

const MARKS = { own: '<<<<<<< yours', base: '||||||| original', between: '=======', next: '>>>>>>> new' };
const LABELLED_MARK = /^(<{7}|\|{7}|>{7}) /;

type Lines = readonly string[];

export interface Merge {
  /** Saved like the owner's file. It shows each clash between marks. */
  readonly data: Buffer;
  readonly isClean: boolean;
}

/** `settle` gives the lines for a place that both sides have changed. */
export function mergeLines(
  base: Lines,
  own: Lines,
  next: Lines,
  settle: (own: Lines, base: Lines, next: Lines) => Lines,
): string[] {
  const { diff3Merge } = createRequire(import.meta.url)('node-diff3') as typeof Diff3;
  return diff3Merge([...own], [...base], [...next]).flatMap(({ ok = [], conflict }) =>
    conflict ? settle(conflict.a, conflict.o, conflict.b) : ok,
  );
}

/** Undefined if one of the files is binary. */
export function mergeFiles(baseData: Buffer, ownData: Buffer, nextData: Buffer): Merge | undefined {
  const [base, own, next] = [baseData, ownData, nextData].map(textOf);
  if (!base || !own || !next) return undefined;
  let isClean = true;
  const lines = mergeLines(base.lines, own.lines, next.lines, (owns, bases, nexts) => {
    isClean = false;
    return [MARKS.own, ...owns, MARKS.base, ...bases, MARKS.between, ...nexts, MARKS.next];
  });
  const { endsInNewline } = own.endsInNewline === base.endsInNewline ? next : own;
  return { data: saveLike(ownData, { lines, endsInNewline }), isClean };
}

/** A line with a mark, counted from 1. `sources` may have lines of equal signs by right, under a title. */
export function lineWithMark(lines: Lines, sources: readonly (Buffer | undefined)[]): number | undefined {
  const labelled = lines.findIndex((line) => LABELLED_MARK.test(line));
  if (labelled >= 0) return labelled + 1;
  const count = (text: Lines = []): number => text.filter((line) => line === MARKS.between).length;
  const isLeftOver = sources.every((data) => count(lines) > count(data && textOf(data)?.lines));
  return isLeftOver ? lines.lastIndexOf(MARKS.between) + 1 : undefined;
}
