/** The commands that carry the running game into another process. */
import { resolve, sep } from 'node:path';
import type { Log } from '../../world/monitoring/log.ts';
import type { Restarts } from '../../world/running/restarts.ts';
import { refuse } from '../console/command.ts';
import type { Answer, Command } from '../console/command.ts';
import { bytes, counted } from '../display/text.ts';

interface Needs {
  readonly config: { readonly mudlib: string };
  readonly log: Pick<Log, 'notice'>;
  readonly objects: { readonly count: number };
  readonly users: { readonly count: number };
  readonly restarts: Pick<Restarts, 'begin' | 'lastPause' | 'obstacle' | 'snapshot'>;
}

async function write(world: Needs, file: string, isLast: boolean): Promise<Answer> {
  const { bytes: size } = await world.restarts.snapshot(file, isLast);
  const { count: objects } = world.objects;
  const isInMudlib = file.startsWith(resolve(world.config.mudlib) + sep);
  const warning = isInMudlib ? '\nWarning: it lies in the mudlib, where LPC may be able to read it.' : '';
  world.log.notice(`Console: wrote the snapshot ${file}${isLast ? ', and stopping' : ''}.`);
  return {
    value: { file, objects, bytes: size },
    text: `Wrote ${counted(objects, 'object')} to ${file} (${bytes(size)}).${warning}`,
  };
}

export const snapshot = (world: Needs): Command => ({
  usage: 'snapshot FILE',
  help: `Writes the whole world to a file, from which --resume starts it. The game stands still meanwhile, and
then goes on. An earlier snapshot of that name is replaced, but no other file.`,
  run: (given, folder) => write(world, resolve(folder, given), false),
});

export const suspend = (world: Needs): Command => ({
  usage: 'suspend FILE',
  help: `Writes a snapshot and stops the driver. The mudlib is not told, so nothing happens after the snapshot.`,
  run: (given, folder) => write(world, resolve(folder, given), true),
});

export const restart = (world: Needs, version: string): Command => ({
  usage: 'restart',
  help: `Moves the running game into a new driver, as it is installed now. Players stay connected. If that fails,
the game goes on in the old one. It needs --supervise.`,
  async run() {
    const { log, restarts } = world;
    if (restarts.obstacle) refuse(restarts.obstacle);
    log.notice('Console: restarting.');
    const reason = await new Promise<string>((onFailure) => restarts.begin(onFailure));
    return refuse(`The restart has failed, and the game goes on. ${reason}`);
  },
  afterRestart() {
    const { objects, users, restarts } = world;
    const pause = restarts.lastPause === undefined ? null : Math.round(restarts.lastPause);
    const kept = `${counted(objects.count, 'object')} and ${counted(users.count, 'user')}`;
    return {
      value: { version, objects: objects.count, users: users.count, pause_ms: pause },
      text: `Mudlark ${version} has taken over ${kept}${pause === null ? '' : `, after a pause of ${pause} ms`}.`,
    };
  },
});
