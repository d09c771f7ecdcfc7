/** `mudlark debug`. */
import { join } from 'node:path';
import { serveAdapter } from '../../debugger/adapter/adapter.ts';
import { runDebuggee } from '../../debugger/debuggee.ts';
import type { Launch } from '../../debugger/debuggee.ts';
import { UsageError } from '../arguments.ts';
import { ROOT } from '../installation.ts';
import { runSubcommand } from '../subcommand.ts';
import type { Subcommand } from '../subcommand.ts';
import { findWorld, readWorld } from '../world-settings.ts';
import { runTests } from './test.ts';

/** The adapter starts its tests with this option, and their `Launch` as its value. */
const DEBUGGEE = '--debuggee';

interface Settings {
  launch?: Launch;
}

function consoleNear(folder: string): string {
  const world = findWorld(folder);
  if (world === undefined)
    throw new UsageError(
      `There is no world around ${folder}. Set "socket" to the path of the game's console.`,
    );
  const { console: socket } = readWorld(world).admin;
  if (socket === undefined) throw new UsageError(`The console of the world in ${world} is switched off.`);
  return socket;
}

function debuggeeCommand(launch: Launch): string[] {
  return [...process.execArgv, join(ROOT, 'bin/mudlark'), 'debug', DEBUGGEE, JSON.stringify(launch)];
}

const DEBUG: Subcommand<Settings> = {
  usage: 'debug',
  summary: `Serves an editor's debugger, with the Debug Adapter Protocol on stdin and stdout. The editor starts it.
"attach" debugs a running game, and takes "socket", the path of its console, and "mudlib", your copy of the sources.
"launch" debugs tests, and takes "program", a test file or a folder, and "cwd", "args" and "stopOnEntry".`,
  options: [
    { names: ['--stdio'], help: '', apply() {} },
    {
      names: [DEBUGGEE],
      value: 'JSON',
      help: '',
      apply: (settings, text) => (settings.launch = JSON.parse(text) as Launch),
    },
  ],
  takeOperand(_, word) {
    throw new UsageError(`Unexpected '${word}'. The editor says what to debug.`);
  },
  async run({ launch }) {
    if (launch) return runDebuggee(launch, runTests);
    if (process.stdin.isTTY)
      process.stderr.write('mudlark: waiting for an editor. Try "mudlark debug --help".\n');
    await serveAdapter(process.stdin, process.stdout, { consoleNear, debuggeeCommand });
    return 0;
  },
};

export function debug(args: readonly string[]): Promise<number> {
  return runSubcommand(DEBUG, {}, args);
}
