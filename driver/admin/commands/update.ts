/** The command that brings a changed file into the running game. */
import type { Files } from '../../world/files/files.ts';
import type { Loader } from '../../world/loading/loader.ts';
import type { Outcome, Reloader, Sequel } from '../../world/loading/reloader.ts';
import type { Master } from '../../world/master/master.ts';
import { refuse } from '../console/command.ts';
import type { Command } from '../console/command.ts';
import { asMaster } from './as-master.ts';
import type { MasterAccess } from './as-master.ts';
import { completeObject, findObject, pathOf } from './look-up.ts';
import type { Directory } from './look-up.ts';

interface Needs extends Directory, MasterAccess {
  readonly master: Pick<Master, 'object' | 'apply' | 'call'>;
  readonly files: Pick<Files, 'exists'>;
  readonly loader: Pick<Loader, 'load'>;
  readonly reloader: Pick<Reloader, 'recompile'>;
}

function failureText({ error = '', failed }: Outcome): string {
  const others = failed.length > 1 ? ` and ${failed.length - 1} more` : '';
  return `The new code failed in /${failed[0].name}${others}: ${error.trimEnd()}`;
}

export const update = (world: Needs): Command => ({
  usage: 'update OBJECT',
  help: `Recompiles a program and its heirs in place. Objects keep their variables, and an error changes
nothing. A file that is not loaded is loaded.`,
  run(given) {
    if (!given.endsWith('.c') && world.files.exists(given.replace(/^\//, ''))) {
      const answer = world.evaluate(() => world.master.apply('update_file', [given]));
      if (typeof answer === 'string') refuse(answer);
      if (answer) {
        world.log.notice(`Console: Updated ${given}.`);
        return { value: [given], text: `Updated ${given}.` };
      }
    }
    const isNew = !world.objects.find(given) && world.files.exists(`${given.replace(/^\/|\.c$/g, '')}.c`);
    const object = isNew ? undefined : findObject(world, given);
    let outcome = undefined as Outcome | undefined;
    const sequel: Sequel = {
      setUp: (each) => void world.master.call('refresh_object', [each]),
      done: (reached) => void (outcome = reached),
    };
    const { result, output } = asMaster(world, () =>
      object ? world.reloader.recompile(object, sequel) : [world.loader.load(given)],
    );
    if (outcome?.isUndone) refuse(`${failureText(outcome)}\nThe old code is still running.`);
    if (object) world.evaluate(() => world.master.apply('programs_updated', [[...result]]));
    const paths = result.map(({ name }) => `/${name}`);
    const shown = paths.length > 10 ? `${paths[0]} and ${paths.length - 1} heirs` : paths.join(', ');
    const text = `${isNew ? 'Loaded' : 'Updated'} ${shown || pathOf(object)}.`;
    world.log.notice(`Console: ${text}`);
    if (outcome?.error) refuse(`${text}\n${failureText(outcome)}`);
    return { value: paths, text: output + text };
  },
  complete: (word) => completeObject(world, word),
});
