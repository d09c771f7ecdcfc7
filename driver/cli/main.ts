/** The entry point. A first argument that names a command runs it; all else is LDMud's command line. */
import { CommandError } from '../admin/console/command.ts';
import { ListenError } from '../net/sockets.ts';
import { StoreError } from '../store/error.ts';
import { BootError } from '../world/running/boot-error.ts';
import { UsageError } from './arguments.ts';
import { check } from './check.ts';
import { attach } from './console.ts';
import { tuneEngine } from './engine/tuning.ts';
import { informationText } from './help.ts';
import { readInvocation } from './options.ts';
import { serve } from './serve.ts';
import { backup, restore } from './store-commands.ts';
import { upgrade } from './upgrade/command.ts';
import { init, start } from './world-commands.ts';

/** Gets the arguments after its name, and gives the exit code. */
type Command = (args: readonly string[]) => Promise<number>;

const COMMANDS = new Map<string, Command>([
  ['init', init],
  ['start', start],
  ['upgrade', upgrade],
  ['console', attach],
  ['check', check],
  ['backup', backup],
  ['restore', restore],
]);

async function runDriver(args: readonly string[]): Promise<number> {
  const invocation = readInvocation(args);
  if (!invocation.request) return serve(invocation);
  process.stdout.write(informationText(invocation.request));
  return 0;
}

async function main(args: readonly string[]): Promise<number> {
  const command = COMMANDS.get(args[0]);
  try {
    return await (command ? command(args.slice(1)) : runDriver(args));
  } catch (error) {
    if (!(
      error instanceof UsageError ||
      error instanceof CommandError ||
      error instanceof BootError ||
      error instanceof StoreError ||
      error instanceof ListenError
    ))
      throw error;
    const hint = error instanceof UsageError ? `Try "mudlark ${command ? `${args[0]} ` : ''}--help".\n` : '';
    process.stderr.write(`mudlark: ${error.message}\n${hint}`);
    return 1;
  }
}

tuneEngine();
const outputs = [process.stdout, process.stderr];
// The game outlives a closed terminal or the reader of a pipe.
for (const output of outputs) output.on('error', () => {});
void main(process.argv.slice(2)).then(async (exitCode) => {
  await Promise.all(outputs.map((output) => new Promise((resolve) => output.write('', resolve))));
  process.exit(exitCode & 0xff);
});
