/** `mudlark console`. */
import { createInterface } from 'node:readline';
import { ConsoleClient } from '../admin/console/client.ts';
import { UsageError } from './arguments.ts';
import { Shell } from './console-shell.ts';
import { runSubcommand } from './subcommand.ts';
import type { Subcommand } from './subcommand.ts';
import { findWorld, readWorld } from './world-settings.ts';

interface Settings {
  socket?: string;
  folder?: string;
  isJson: boolean;
  readonly lines: string[];
}

function socketOfWorld(folder = findWorld()): string {
  if (folder === undefined)
    throw new UsageError('There is no world here. Name its folder, or the socket with --socket.');
  const { console: socket } = readWorld(folder).admin;
  if (socket === undefined) throw new UsageError(`The console of the world in ${folder} is switched off.`);
  return socket;
}

/** The first command that fails ends it. */
async function runScript(client: ConsoleClient, { lines, isJson }: Settings): Promise<void> {
  for await (const given of lines.length > 0 ? lines : createInterface({ input: process.stdin })) {
    const line = given.trim();
    if (line === 'quit') return;
    if (lines.length === 0 && /^(#|$)/.test(line)) continue;
    process.stdout.write(`${await client.run(line, isJson)}\n`);
  }
}

const CONSOLE: Subcommand<Settings> = {
  usage: 'console [DIR] [options]',
  summary: `Attaches to the running driver of the world in DIR, or around the current folder. Type "help" there.
Commands may also come from -e or a pipe; the first that fails gives the exit code 1.`,
  options: [
    {
      names: ['-s', '--socket'],
      value: 'PATH',
      help: "What the driver's --console named, in place of a world.",
      apply: (settings, path) => (settings.socket = path),
    },
    {
      names: ['-e', '--execute'],
      value: 'COMMAND',
      help: 'Run this command and leave. May be repeated.',
      apply: ({ lines }, line) => lines.push(line),
    },
    {
      names: ['--json'],
      help: 'Print each result as a line of JSON.',
      apply: (settings) => (settings.isJson = true),
    },
  ],
  takeOperand(settings, word) {
    if (settings.folder !== undefined)
      throw new UsageError(`Unexpected '${word}'. Put a command in quotes after -e.`);
    settings.folder = word;
  },
  async run(settings) {
    const { socket, folder, lines, isJson } = settings;
    if (socket !== undefined && folder !== undefined)
      throw new UsageError(`Unexpected '${folder}'. Put a command in quotes after -e.`);
    const client = await ConsoleClient.connect(socket ?? socketOfWorld(folder));
    try {
      if (lines.length === 0 && process.stdin.isTTY) await new Shell(client, isJson).run();
      else await runScript(client, settings);
      return 0;
    } finally {
      client.close();
    }
  },
};

export function attach(args: readonly string[]): Promise<number> {
  return runSubcommand(CONSOLE, { isJson: false, lines: [] }, args);
}
