/**
 * The console's socket. Whoever can open it has all the powers of the driver, so the file system is its
 * only guard: the socket belongs to the driver's user and is made with mode 0600.
 */
import { once } from 'node:events';
import { lstatSync, unlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import type { Socket } from 'node:net';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ListenError } from '../../net/listeners.ts';
import { ConsoleClient, NoDriverError } from './client.ts';
import { ACTIONS, linesFrom, listenPrivately, LONGEST_REQUEST, withAddress } from './protocol.ts';
import type { Reply, Request } from './protocol.ts';

const LAST_REPLY_MILLISECONDS = 1000;

function parseRequest(text: string): Request | undefined {
  try {
    const { action, line, folder } = JSON.parse(text) as Partial<Request>;
    const isWhole = typeof line === 'string' && typeof folder === 'string';
    return isWhole && action && ACTIONS.includes(action) ? { action, line, folder } : undefined;
  } catch {
    return undefined;
  }
}

/** Removes the socket that a killed driver has left, and nothing else. */
async function clearPlace(path: string): Promise<void> {
  if (!lstatSync(dirname(path), { throwIfNoEntry: false })) throw new Error('there is no such folder');
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isSocket()) throw new Error('that is a file, and no socket');
  try {
    (await ConsoleClient.connect(path)).close();
  } catch (error) {
    if (error instanceof NoDriverError) return unlinkSync(path);
  }
  throw new ListenError(`Cannot open the console at ${path}: another driver is using it.`);
}

export class ConsoleServer {
  private readonly server = createServer({ allowHalfOpen: true }, (socket) => void this.serve(socket));
  private readonly clients = new Set<Socket>();
  private readonly replying = new Set<Promise<unknown>>();

  constructor(
    private readonly path: string,
    private readonly answer: (request: Request) => Promise<Reply>,
    private readonly warn: (message: string) => void,
  ) {}

  /** Rejects with a ListenError if another driver has the socket. Some file systems can hold none, which is no reason to stop. */
  async listen(): Promise<void> {
    try {
      await clearPlace(this.path);
      listenPrivately(this.server, this.path);
      await once(this.server, 'listening');
    } catch (error) {
      if (error instanceof ListenError) throw error;
      this.warn(
        `Warning: the game runs without a console. Cannot open ${this.path}: ${(error as Error).message}.`,
      );
    }
  }

  /** Removes the socket. Replies that are under way get a moment to leave. */
  async close(): Promise<void> {
    try {
      withAddress(this.path, () => this.server.close());
    } catch {
      // Its folder is gone, and the socket with it.
      this.server.unref();
    }
    await Promise.race([Promise.all(this.replying), sleep(LAST_REPLY_MILLISECONDS, 0, { ref: false })]);
    for (const socket of this.clients) socket.destroy();
  }

  /** The next request is read once the reply has left, so a client that does not read costs one reply. */
  private async serve(socket: Socket): Promise<void> {
    this.clients.add(socket.on('error', () => {}));
    try {
      for await (const line of linesFrom(socket, LONGEST_REQUEST)) {
        const request = parseRequest(line);
        await this.reply(socket, request ? this.answer(request) : { error: 'Use "mudlark console".' });
      }
    } catch (error) {
      await this.reply(socket, { error: (error as Error).message });
    }
    this.clients.delete(socket.destroy());
  }

  private async reply(socket: Socket, reply: Reply | Promise<Reply>): Promise<void> {
    const sent = Promise.resolve(reply).then(
      (ready) => new Promise((resolve) => socket.write(`${JSON.stringify(ready)}\n`, resolve)),
    );
    this.replying.add(sent);
    await sent;
    this.replying.delete(sent);
  }
}
