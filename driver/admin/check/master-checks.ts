/** The applies through which a master checks the files of languages that only the mudlib knows. */
import type { Diagnostic } from '../../compiler/host.ts';
import { raise } from '../../values/error.ts';
import { readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { tidyPath } from '../../world/files/paths.ts';
import type { Master } from '../../world/master/master.ts';
import type { Objects } from '../../world/objects/objects.ts';
import { BootError } from '../../world/running/boot-error.ts';

interface Needs {
  readonly master: Pick<Master, 'apply' | 'call'>;
  readonly objects: Pick<Objects, 'shown'>;
  evaluate<Result>(action: () => Result): Result | undefined;
}

export function checkedExtensions(world: Needs): string[] {
  const answer = world.evaluate(() => world.master.apply('get_checked_extensions')) || [];
  const extensions = Array.isArray(answer) ? readAll(answer) : [0];
  if (extensions.every((each): each is string => typeof each === 'string' && /^\.[^/]+$/.test(each)))
    return extensions.filter((extension) => extension !== '.c');
  throw new BootError(`The master's get_checked_extensions() must give an array like ({ ".prog" }).`);
}

function diagnosticOf(problem: Value): Diagnostic {
  const [file, line, column, message, isWarning] = Array.isArray(problem) ? readAll(problem) : [];
  if (
    typeof file !== 'string' ||
    typeof line !== 'number' ||
    typeof column !== 'number' ||
    typeof message !== 'string'
  )
    raise('check_file() gave a problem that is no ({ file, line, column, message }).');
  return {
    file: tidyPath(file),
    line: Math.max(line, 1),
    column: Math.max(column, 1),
    message,
    isWarning: Boolean(isWarning),
    sourceLine: '',
  };
}

/** Raises if the master fails to answer, since silence must not pass for a clean file. */
export function problemsOf({ master, objects }: Needs, file: string): Diagnostic[] {
  const answer = master.call('check_file', [objects.shown(file)]);
  if (Array.isArray(answer)) return readAll(answer).map(diagnosticOf);
  return raise(answer === undefined ? 'The master has no check_file().' : 'check_file() gave no array.');
}
