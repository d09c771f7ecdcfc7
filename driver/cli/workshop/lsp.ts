/** `mudlark lsp`. */
import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { serveEditor } from '../../lsp/server.ts';
import type { WorldConfig } from '../../world/config.ts';
import { objectNameOf } from '../../world/files/paths.ts';
import { BootError } from '../../world/running/boot-error.ts';
import { UsageError } from '../arguments.ts';
import { DRIVER_OPTIONS } from '../check.ts';
import { VERSION } from '../installation.ts';
import { readInvocation } from '../options.ts';
import { readEnvironment } from '../outside-settings.ts';
import { runSubcommand } from '../subcommand.ts';
import type { Subcommand } from '../subcommand.ts';
import { readWorld, SETTINGS_FILE, WORLD_CALL_DEPTH } from '../world-settings.ts';

/** A world's default, which the shipped game's checkers of scripts count on. */
const CALL_DEPTH = String(WORLD_CALL_DEPTH);

interface Settings {
  /** Options of the driver. */
  readonly passed: string[];
}

/** Of the nearest world or mudlib, from `start` upwards. A mounted mudlib has no world around it. */
function configAround(start: string, passed: readonly string[], master: string): WorldConfig | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const isMudlib = existsSync(join(folder, master));
    const world = isMudlib && relative(dirname(folder), folder) === 'mudlib' ? dirname(folder) : folder;
    if (existsSync(join(world, SETTINGS_FILE))) return readWorld(world, new Map(), passed).config;
    if (isMudlib) return readInvocation(['--mudlib', folder, '--max-depth', CALL_DEPTH, ...passed]).config;
    if (folder === dirname(folder)) return undefined;
  }
}

function locate(passed: readonly string[], folders: readonly string[]): WorldConfig | string {
  try {
    const given = readInvocation(passed).config;
    const master = `${objectNameOf(given.master)}.c`;
    let config = passed.includes('--mudlib') ? given : undefined;
    for (const folder of folders) config ??= configAround(folder, passed, master);
    if (!config)
      return `Found no ${SETTINGS_FILE} and no ${master} in or above ${folders[0]}. Open or mount the whole mudlib, or give "mudlark lsp" its folder with -m and its master with -M.`;
    readEnvironment(config);
    return config;
  } catch (error) {
    if (error instanceof UsageError || error instanceof BootError) return error.message;
    throw error;
  }
}

const LSP: Subcommand<Settings> = {
  usage: 'lsp [options]',
  summary: `A language server for LPC, which an editor starts and talks to on stdin and stdout.
It works on the world or mudlib around the editor's folder, or on the mudlib of -m.
It opens no port and changes no file. All options of the driver are taken.`,
  options: [
    // Editors add these by themselves. The protocol's library reads the second.
    { names: ['--stdio'], help: '', apply: () => {} },
    { names: ['--clientprocessid'], value: 'PID', help: '', apply: () => {} },
    ...DRIVER_OPTIONS,
  ],
  takeOperand(_, word) {
    // A start script's ports mean nothing here.
    if (!/^\d+$/.test(word)) throw new UsageError(`"mudlark lsp" takes no ${word}. Name a mudlib with -m.`);
  },
  run({ passed }) {
    // A bad option should show where the server was started.
    readInvocation(passed);
    serveEditor((folders) => locate(passed, folders), VERSION);
    return new Promise(() => {});
  },
};

export function lsp(args: readonly string[]): Promise<number> {
  return runSubcommand(LSP, { passed: [] }, args);
}
