/** ROM finds a bad line of a mobprog when it gets there. The game refuses the whole script, so such lines are set aside. */
import { join } from 'node:path';
import { writeFiles } from '../../importer/plan.ts';
import type { Plan } from '../../importer/plan.ts';
import type { Tally } from '../../importer/tally.ts';
import { withoutLines } from '../../importer/writing/programs.ts';
import { checkMudlib, diagnosticLines } from '../check.ts';
import { readWorld } from '../world-settings.ts';

/** The compiler reports only so many mistakes of a file at a time. */
const MOST_ROUNDS = 8;

/** Gives the errors that are left. */
export function mendPrograms(world: string, domain: string, plan: Plan, tally: Tally): string[] {
  const texts = new Map([...plan.writes].filter(([name]) => name.endsWith('.prog')));
  let suspects = [...texts.keys()];
  for (let round = 1; suspects.length > 0; round++) {
    const { config } = readWorld(world);
    const { diagnostics, trouble } = checkMudlib(
      config,
      suspects.map((name) => join(plan.folder, name)),
    );
    const errors = diagnostics.filter(({ isWarning }) => !isWarning);
    const reasons = new Map<string, Map<number, string>>();
    for (const { file, line, message } of errors) {
      const name = file.replace(/^\//, '').replace(`domains/${domain}/`, '');
      // The compiler's own failure, or a script that is too long, is not the fault of a line.
      if (texts.has(name) && !/^(Driver bug|A script has at most)/.test(message))
        reasons.set(name, (reasons.get(name) ?? new Map<number, string>()).set(line, message));
    }
    const mended = new Map<string, string>();
    for (const [name, lines] of round < MOST_ROUNDS ? reasons : []) {
      const text = withoutLines(texts.get(name) ?? '', lines);
      if (text === texts.get(name)) continue;
      texts.set(name, text);
      mended.set(name, text);
      for (const reason of lines.values())
        tally.lacks('Lines of mobprogs, now comments', /"[^"]+"/.exec(reason)?.[0] ?? reason.trim());
    }
    if (mended.size === 0) return [...diagnosticLines(errors, config.mudlib), ...(trouble ? [trouble] : [])];
    writeFiles(plan, mended);
    suspects = [...reasons.keys()];
  }
  return [];
}
