/** The two ways to a world: attaching to a running game, and launching tests. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConsoleClient } from '../../admin/console/client.ts';
import { refuse } from '../../admin/console/command.ts';
import { withAddress } from '../../admin/console/protocol.ts';
import { CHANNEL_DESCRIPTOR } from '../debuggee.ts';
import type { Launch } from '../debuggee.ts';
import { doorOf, PROTOCOL } from '../protocol.ts';
import type { Invitation, Notice } from '../protocol.ts';
import { Link } from './link.ts';

const PATIENCE_SECONDS = 20;

export interface Target {
  readonly link: Link;
  /** As the driver knows it. */
  readonly mudlib: string;
  /** Gives the exit code of tests. */
  readonly ended: Promise<number | undefined>;
}

export interface Listener {
  onNotice(notice: Notice): void;
  /** The adapter is ending. */
  readonly signal: AbortSignal;
}

async function invitationFrom(consoleSocket: string): Promise<Invitation> {
  const client = await ConsoleClient.connect(consoleSocket);
  try {
    const reply = await Promise.race([
      client.run('debug', true),
      sleep(PATIENCE_SECONDS * 1000, undefined, { ref: false }),
    ]);
    if (reply === undefined)
      refuse(`The game has not answered in ${PATIENCE_SECONDS} s. Another debugger may have stopped it.`);
    return JSON.parse(reply) as Invitation;
  } finally {
    client.close();
  }
}

/** Rejects with a CommandError. */
export async function attach(consoleSocket: string, { onNotice, signal }: Listener): Promise<Target> {
  const { protocol, mudlib, socket: announced = '' } = await invitationFrom(consoleSocket);
  if (protocol !== PROTOCOL)
    refuse('The game runs another version of Mudlark. Use the "mudlark debug" of that one.');
  // The driver's own path means nothing outside its container, or at the near end of a tunnel.
  const path = [doorOf(consoleSocket), announced].find(existsSync) ?? doorOf(consoleSocket);
  const socket = withAddress(path, (address) => connect({ path: address, signal }));
  await once(socket, 'connect').catch((error: Error) => refuse(`Cannot open ${path}: ${error.message}.`));
  const link = new Link(socket, onNotice);
  return { link, mudlib, ended: link.closed.then(() => undefined) };
}

/** `command` gives Node's arguments for the process that calls `runDebuggee()`. Rejects with a CommandError. */
export function launch(
  settings: Omit<Launch, 'scratch'>,
  cwd: string,
  command: (launch: Launch) => string[],
  { onNotice, signal }: Listener,
): Promise<Target> {
  const scratch = mkdtempSync(join(tmpdir(), 'mudlark-debug-'));
  const child = spawn(process.execPath, command({ ...settings, scratch }), {
    cwd,
    env: { ...process.env, TMPDIR: scratch },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const tidy = (): void => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  signal.addEventListener('abort', () => (child.kill('SIGKILL'), tidy()));
  return new Promise((resolve, reject) => {
    /** What it says before it is ready, which is the reason if it never gets there. */
    let early = '';
    const hear = (notice: Notice): void => {
      if (notice.event === 'ready')
        return resolve({ link, mudlib: (notice.body as Invitation).mudlib, ended });
      if (notice.event === 'output' && early.length < 10_000)
        early += (notice.body as { output: string }).output;
      onNotice(notice);
    };
    const link = new Link(child.stdio[CHANNEL_DESCRIPTOR] as Socket, hear);
    child.stderr
      ?.setEncoding('utf8')
      .on('data', (output: string) => hear({ event: 'output', body: { category: 'stderr', output } }));
    const exit = once(child, 'close').catch((error: Error) => ((early += error.message), [1]));
    const ended = Promise.all([exit, link.closed]).then(([[code]]) => (tidy(), (code as number | null) ?? 1));
    ended
      .then(() => refuse(early.replace(/^mudlark: /, '').trim() || 'The tests have not started.'))
      .catch(reject);
  });
}
