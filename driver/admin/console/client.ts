/** A connection to the console of a running driver. */
import { once } from 'node:events';
import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { CommandError } from './command.ts';
import { linesFrom, LONGEST_REQUEST, withAddress } from './protocol.ts';
import type { Reply, Request } from './protocol.ts';

/** Nothing listens on the socket, or no longer. */
export class NoDriverError extends CommandError {}

function parseReply(line: string): Reply {
  try {
    const reply = JSON.parse(line) as Reply;
    if ('error' in reply || typeof reply.output === 'string') return reply;
  } catch {
    // Reported below, like JSON of another shape.
  }
  return { error: 'What answers on this socket is no console of Mudlark.' };
}

export class ConsoleClient {
  /** Resolves when the driver has gone, or after `close()`. */
  readonly closed: Promise<void>;
  private readonly waiting: ((line: string | undefined) => void)[] = [];
  private isOpen = true;

  private constructor(private readonly socket: Socket) {
    socket.on('error', () => {});
    this.closed = this.listen();
  }

  static async connect(path: string): Promise<ConsoleClient> {
    try {
      const socket = withAddress(path, (address) => connect({ path: address }));
      await once(socket, 'connect');
      return new ConsoleClient(socket);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ECONNREFUSED')
        throw new NoDriverError(`No driver is listening on ${path}.`);
      const reason = code === 'EACCES' ? 'only the user who runs the driver may' : message;
      throw new CommandError(`Cannot open ${path}: ${reason}.`);
    }
  }

  /** Rejects with a CommandError. */
  run(line: string, isJson: boolean): Promise<string> {
    return this.ask(isJson ? 'json' : 'text', line);
  }

  /** What the last word of the line could be. */
  async complete(line: string): Promise<string[]> {
    return JSON.parse(await this.ask('complete', line)) as string[];
  }

  close(): void {
    this.socket.destroy();
  }

  private async ask(action: Request['action'], line: string): Promise<string> {
    const request = JSON.stringify({ action, line, folder: process.cwd() } satisfies Request);
    if (request.length > LONGEST_REQUEST)
      throw new CommandError(`A command is limited to ${LONGEST_REQUEST} characters.`);
    const answer = await new Promise<string | undefined>((resolve) => {
      if (!this.isOpen) return resolve(undefined);
      this.waiting.push(resolve);
      this.socket.write(`${request}\n`);
    });
    if (answer === undefined) throw new NoDriverError('The driver has closed the console.');
    const reply = parseReply(answer);
    if ('error' in reply) throw new CommandError(reply.error);
    return reply.output;
  }

  private async listen(): Promise<void> {
    try {
      for await (const line of linesFrom(this.socket)) this.waiting.shift()?.(line);
    } catch {
      // A broken connection ends like a closed one.
    }
    this.isOpen = false;
    for (const resolve of this.waiting.splice(0)) resolve(undefined);
  }
}
