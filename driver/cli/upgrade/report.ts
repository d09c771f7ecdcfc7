/** What an upgrade says. Its commands can be pasted into a shell. */
import { printable } from '../../admin/display/text.ts';
import { counted } from '../check.ts';
import { becomesUtf8, isConflict } from './plan.ts';
import type { Step } from './plan.ts';
import type { Settlements } from './settlements.ts';
import type { Place } from './store-lock.ts';

export type Say = (line: string) => void;

const DONE = {
  add: 'added',
  replace: 'replaced',
  delete: 'deleted',
  merge: 'merged',
  keep: 'kept',
  omit: 'left out',
};

function quoted(word: string): string {
  return /^[\w./:@%+=,-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

export function commandFor({ world, store }: Place, ...options: string[]): string {
  const words = [world, ...(store === undefined ? [] : ['--store', store]), ...options];
  return `mudlark upgrade ${words.map(quoted).join(' ')}`;
}

function isMove({ name, from, own }: Step): boolean {
  return name !== from && own !== undefined;
}

function describe(step: Step): string {
  const { action, name, from, note } = step;
  const notes = [note, becomesUtf8(step) && 'now UTF-8 throughout'].filter(Boolean);
  const verb = isConflict(step) ? 'conflict' : action === 'none' ? 'move' : action;
  const names = isMove(step) ? `${from} -> ${name}` : name;
  return printable(`${verb.padEnd(9)}${names}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`);
}

/** Unless `isFull`, files that the owner never touched are only counted. */
export function describePlan(steps: readonly Step[], isFull: boolean): string[] {
  const isNotable = (step: Step): boolean =>
    step.action === 'none'
      ? isFull && isMove(step)
      : isFull || step.note !== undefined || step.action === 'merge' || becomesUtf8(step);
  const counts = [
    ...Object.entries(DONE).map(
      ([action, done]) => [steps.filter((step) => step.action === action), done] as const,
    ),
    [steps.filter(isMove), 'moved'] as const,
  ].flatMap(([{ length }, done]) => (length > 0 ? `${length} ${done}` : []));
  return [...steps.filter(isNotable).map(describe), `Files: ${counts.join(', ') || 'none to change'}.`];
}

function waysToSettle(place: Place, step: Step, settlements: Settlements): string[] {
  const keep = `  To keep yours as it is:  ${commandFor(place, '--keep', step.name)}`;
  if (step.action === 'blocked')
    return [`  To let the upgrade in:   move that away, or put a real copy in a link's place`, keep];
  const take = `  ${(step.next ? 'To take the new one:' : 'To delete it:').padEnd(25)}${commandFor(place, '--take', step.name)}`;
  if (!step.draft) return [keep, take];
  const line = settlements.lineToEdit(step) ?? 1;
  return [
    `  To combine both:         edit ${quoted(settlements.draftPath(step))} at line ${line}`,
    keep,
    take,
  ];
}

export function describeConflicts(
  place: Place,
  conflicts: readonly Step[],
  settlements: Settlements,
): string[] {
  const editing = [
    'In a file to edit, each clash runs from "<<<<<<< yours" to ">>>>>>> new". Leave the lines that you want, and no marks.',
  ];
  return [
    ...conflicts.flatMap((step) => [describe(step), ...waysToSettle(place, step, settlements), '']),
    `${counted(conflicts.length, 'conflict')}. The world was not changed, and can be started as it is.`,
    ...(conflicts.some(({ draft }) => draft) ? editing : []),
    'What you settle is remembered. --keep and --take also take a folder, for all open conflicts in it.',
    `To go on: ${commandFor(place)}`,
  ];
}

export function describeSetAside(paths: readonly string[]): string[] {
  return paths.map((path) => `A later edit could not be merged, and is now in ${path}`);
}
