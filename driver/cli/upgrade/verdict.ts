/** The check after an upgrade, which tells the errors that it has brought from those that the world had. */
import type { Findings } from '../../admin/check/checker.ts';
import { printable } from '../../admin/display/text.ts';
import type { Diagnostic } from '../../compiler/host.ts';
import { checkMudlib, counted, diagnosticLines } from '../check.ts';
import { readWorld } from '../world-settings.ts';
import type { Step } from './plan.ts';

/** Stands for a mudlib whose start fails or has an error, whose text has lines that an upgrade shifts. */
const NO_START = 'start: failed';
const BAD_START = 'start: error';

/** Without the line, for the same reason. */
function errorKey({ file, message }: Diagnostic, moves?: ReadonlyMap<string, string>): string {
  const name = `mudlib/${file.replace(/^\//, '')}`;
  return `${moves?.get(name) ?? name}: ${message.trim()}`;
}

function startKey({ isComplete, trouble }: Findings): string | undefined {
  return isComplete ? trouble && BAD_START : NO_START;
}

/** The world's errors, under the names that their files will have. */
export function errorsBefore(world: string, steps: readonly Step[]): string[] {
  const findings = checkMudlib(readWorld(world).config);
  const moves = new Map(steps.map(({ from, name }) => [from, name]));
  const keys = findings.diagnostics
    .filter(({ isWarning }) => !isWarning)
    .map((each) => errorKey(each, moves));
  return [...keys, startKey(findings) ?? []].flat();
}

export function checkAfter(world: string, before: readonly string[]): { lines: string[]; isWorse: boolean } {
  const { config } = readWorld(world);
  const findings = checkMudlib(config);
  const unmatched = [...before];
  const wasThere = (key: string): boolean =>
    unmatched.includes(key) && unmatched.splice(unmatched.indexOf(key), 1).length > 0;
  const errors = findings.diagnostics.filter(({ isWarning }) => !isWarning);
  const fresh = errors.filter((error) => !wasThere(errorKey(error)));
  const start = startKey(findings);
  const oldCount = errors.length - fresh.length;

  const lines = diagnosticLines(fresh, config.mudlib);
  if (findings.trouble) lines.push(printable(findings.trouble));
  if (start && before.includes(start))
    lines.push('The mudlib did not start cleanly before the upgrade either.');
  else if (before.includes(NO_START) && fresh.length > 0)
    lines.push('The mudlib did not start before the upgrade, so these errors may be old.');
  const old = oldCount > 0 ? `, and ${oldCount} that the world had before, which "mudlark check" lists` : '';
  lines.push(`Checked ${counted(findings.fileCount, 'file')}: ${counted(fresh.length, 'new error')}${old}.`);
  return { lines, isWorse: fresh.length > 0 || (start !== undefined && !before.includes(start)) };
}
