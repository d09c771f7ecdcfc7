/** `mudlark init` and `mudlark start`. */
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Uplink } from '../supervisor/ward/uplink.ts';
import { isSystemError } from '../world/files/files.ts';
import { BootError } from '../world/running/boot-error.ts';
import { UsageError } from './arguments.ts';
import { informationText } from './help.ts';
import { ROOT } from './installation.ts';
import { readInvocation } from './options.ts';
import type { Invocation } from './options.ts';
import { serve } from './serving/serve.ts';
import { noticeAtStart } from './upgrade/notice.ts';
import { encodeOrigin, ORIGIN_FILE, shippedRelease } from './upgrade/release.ts';
import { readWorldArguments, SETTINGS_FILE } from './world-settings.ts';

const HELP = `Usage: mudlark init DIR
       mudlark start [DIR] [--port N] [--web-port N] [options of the driver]

init makes a world in DIR: the game in mudlib/, its state in data/, and the settings in ${SETTINGS_FILE}.
It records in ${ORIGIN_FILE} what it has copied, for "mudlark upgrade".
start runs the world in DIR, or the one around the current folder. Port 0 is any free one.
"mudlark --longhelp" lists the driver's options, which win over the settings.
`;

function inform(request: NonNullable<Invocation['request']>): number {
  process.stdout.write(request === 'help' ? HELP : informationText(request));
  return 0;
}

function makeDataFolder(folder: string): void {
  mkdirSync(join(folder, 'data'), { recursive: true, mode: 0o700 });
}

export function makeWorld(folder: string): void {
  const taken = [SETTINGS_FILE, ORIGIN_FILE, 'mudlib', 'data'].find((name) => existsSync(join(folder, name)));
  if (taken) throw new BootError(`${join(folder, taken)} exists already. Nothing was changed.`);
  try {
    cpSync(join(ROOT, 'mudlib'), join(folder, 'mudlib'), { recursive: true });
    cpSync(join(ROOT, 'sys'), join(folder, 'mudlib', 'sys'), { recursive: true });
    writeFileSync(join(folder, ORIGIN_FILE), encodeOrigin(shippedRelease()));
    makeDataFolder(folder);
    // Comes last, so that a world that is half made does not start.
    cpSync(join(ROOT, 'templates', SETTINGS_FILE), join(folder, SETTINGS_FILE));
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new BootError(`Cannot make a world in ${folder}: ${error.message}.`);
  }
}

export async function init(args: readonly string[]): Promise<number> {
  const { request } = readInvocation(args.filter((word) => word.startsWith('-')));
  if (request) return inform(request);
  if (args.length !== 1 || args[0].startsWith('-'))
    throw new UsageError('"mudlark init DIR" takes the folder of the new world, and nothing else.');
  makeWorld(args[0]);
  process.stdout.write(`Made a world in ${args[0]}. Run it with: mudlark start ${args[0]}\n`);
  return 0;
}

export async function start(args: readonly string[], uplink?: Uplink): Promise<number> {
  const invocation = readWorldArguments(args);
  if (invocation.request) return inform(invocation.request);
  const world = dirname(invocation.config.mudlib);
  // With --mudlib, the folder around the mudlib need not be a world.
  const notice = existsSync(join(world, SETTINGS_FILE)) && noticeAtStart({ world }, shippedRelease);
  if (notice) process.stdout.write(`${notice}\n`);
  // A world that came out of version control has no data yet.
  makeDataFolder(world);
  return serve(invocation, uplink);
}
