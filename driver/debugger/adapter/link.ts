/** The adapter's end of the connection to a world. */
import type { Socket } from 'node:net';
import { CommandError } from '../../admin/console/command.ts';
import { linesFrom, LONGEST_REQUEST } from '../../admin/console/protocol.ts';
import type { Answer, Notice, Question } from '../protocol.ts';

export class Link {
  /** Resolves once all that the world has sent was handed on. */
  readonly closed: Promise<void>;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  private isOpen = true;

  constructor(
    private readonly socket: Socket,
    onNotice: (notice: Notice) => void,
  ) {
    socket.on('error', () => {});
    this.closed = this.listen(onNotice);
  }

  /** `onAnswer` is no promise, so that it runs before the events that follow. Throws a CommandError. */
  ask(command: string, args: unknown, onAnswer: (answer: Answer) => void): void {
    const id = ++this.lastId;
    const line = JSON.stringify({ id, command, args } satisfies Question);
    if (!this.isOpen) throw new CommandError('The game has gone.');
    if (line.length > LONGEST_REQUEST)
      throw new CommandError(`A request is limited to ${LONGEST_REQUEST} characters.`);
    this.waiting.set(id, onAnswer);
    this.socket.write(`${line}\n`);
  }

  close(): void {
    this.socket.destroy();
  }

  private async listen(onNotice: (notice: Notice) => void): Promise<void> {
    try {
      for await (const line of linesFrom(this.socket)) {
        const message = JSON.parse(line) as Answer | Notice;
        if ('event' in message) onNotice(message);
        else {
          this.waiting.get(message.id)?.(message);
          this.waiting.delete(message.id);
        }
      }
    } catch {
      // A broken connection ends like a closed one.
    }
    this.isOpen = false;
    this.close();
    for (const [id, onAnswer] of this.waiting) onAnswer({ id, error: 'The game has gone.' });
  }
}
