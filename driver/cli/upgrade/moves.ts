/** Finds the files that a release has moved, by their content, so that the owner's edits can follow them. */
import { basename } from 'node:path';
import { textOf } from './text.ts';

type Files = ReadonlyMap<string, Buffer>;

const LEAST_LIKENESS = 0.5;
const BONUS_FOR_SAME_NAME = 0.25;

function linesOf(data: Buffer): Set<string> {
  return new Set(textOf(data)?.lines.map((line) => line.trim()) ?? [data.toString('latin1')]);
}

/** The old name of each moved file, by its new one. */
export function findMoves(base: Files, next: Files): Map<string, string> {
  const only = (files: Files, others: Files): [string, Set<string>][] =>
    [...files].filter(([name]) => !others.has(name)).map(([name, data]) => [name, linesOf(data)]);
  const [gone, come] = [only(base, next), only(next, base)];

  // Small LPC files are mostly the same few lines, so a line counts the less, the more files have it.
  const counts = new Map<string, number>();
  for (const data of base.values())
    for (const line of linesOf(data)) counts.set(line, (counts.get(line) ?? 0) + 1);
  const weigh = (lines: Iterable<string>): number =>
    [...lines].reduce((sum, line) => sum + line.length / (counts.get(line) ?? 1), 0);

  const pairs = gone.flatMap(([from, old]) =>
    come.map(([to, lines]) => {
      const shared = weigh([...old].filter((line) => lines.has(line)));
      const bonus = basename(from) === basename(to) ? BONUS_FOR_SAME_NAME : 0;
      return { from, to, likeness: shared && (2 * shared) / (weigh(old) + weigh(lines)) + bonus };
    }),
  );
  const moves = new Map<string, string>();
  const moved = new Set<string>();
  for (const { from, to, likeness } of pairs.sort((one, other) => other.likeness - one.likeness)) {
    if (likeness < LEAST_LIKENESS) break;
    if (moves.has(to) || moved.has(from)) continue;
    moves.set(to, from);
    moved.add(from);
  }
  return moves;
}
