/** The entry point. A first argument that names a command runs it; all else is LDMud's command line. */
import { CommandError } from '../admin/console/command.ts';
import { ImportError } from '../importer/area.ts';
import { ListenError } from '../net/listeners.ts';
import { StoreError } from '../store/error.ts';
import { Uplink } from '../supervisor/ward/uplink.ts';
import { BootError } from '../world/running/boot-error.ts';
import { SnapshotError } from '../world/snapshot/error.ts';
import { UsageError } from './arguments.ts';
import { check } from './check.ts';
import { attach } from './console.ts';
import { tuneEngine } from './engine/tuning.ts';
import { informationText } from './help.ts';
import { importAreas } from './import/command.ts';
import { descriptorPasswords } from './option-values.ts';
import { readInvocation } from './options.ts';
import { serve } from './serving/serve.ts';
import { backup, restore } from './store-commands.ts';
import { upgrade } from './upgrade/command.ts';
import { debug } from './workshop/debug.ts';
import { lsp } from './workshop/lsp.ts';
import { test } from './workshop/test.ts';
import { init, start } from './world-commands.ts';

/** Gets the arguments after its name, and gives the exit code. */
type Command = (args: readonly string[], uplink: Uplink | undefined) => Promise<number>;

const COMMANDS = new Map<string, Command>([
  ['init', init],
  ['start', start],
  ['upgrade', (args) => upgrade(args)],
  ['import', (args) => importAreas(args)],
  ['console', attach],
  ['check', check],
  ['test', test],
  ['lsp', lsp],
  ['debug', debug],
  ['backup', backup],
  ['restore', restore],
]);

async function runDriver(args: readonly string[], uplink: Uplink | undefined): Promise<number> {
  const invocation = readInvocation(args);
  if (!invocation.request) return serve(invocation, uplink);
  process.stdout.write(informationText(invocation.request));
  return 0;
}

async function main(args: readonly string[]): Promise<number> {
  const command = COMMANDS.get(args[0]);
  const uplink = await Uplink.connect();
  for (const password of uplink?.start.passwords ?? []) descriptorPasswords.set(...password);
  try {
    const exitCode = await (command ? command(args.slice(1), uplink) : runDriver(args, uplink));
    await uplink?.sendLast({ type: 'ending' });
    return exitCode;
  } catch (error) {
    if (!(
      error instanceof UsageError ||
      error instanceof CommandError ||
      error instanceof BootError ||
      error instanceof ImportError ||
      error instanceof SnapshotError ||
      error instanceof StoreError ||
      error instanceof ListenError
    ))
      throw error;
    const hint = error instanceof UsageError ? `Try "mudlark ${command ? `${args[0]} ` : ''}--help".\n` : '';
    process.stderr.write(`mudlark: ${error.message}\n${hint}`);
    await uplink?.sendLast({ type: 'failed', reason: error.message });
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
