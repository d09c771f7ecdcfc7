/**
 * The world's end of the connection to an adapter. It works with the event loop and, during a stop, without. Sending
 * never waits, so an adapter that does not read cannot hold up the game.
 */
import { readSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { StringDecoder } from 'node:string_decoder';
import { LONGEST_REQUEST } from '../admin/console/protocol.ts';
import type { Answer, Notice, Question } from './protocol.ts';

const LONGEST_NAP_MILLISECONDS = 20;
const MOST_WAITING_QUESTIONS = 1000;
const READ_SIZE = 1 << 16;

function parseQuestion(line: string): Question | undefined {
  try {
    const { id, command, args } = JSON.parse(line) as Partial<Question>;
    return typeof id === 'number' && typeof command === 'string' ? { id, command, args } : undefined;
  } catch {
    return undefined;
  }
}

export class Channel {
  /** In the order of their arrival. */
  readonly questions: Question[] = [];
  /** The event loop has brought some. */
  onQuestions: () => void = () => {};
  onClose: () => void = () => {};
  isOpen = true;
  /** The bytes that the adapter has yet to take. */
  backlog = 0;
  private readonly descriptor: number;
  private readonly decoder = new StringDecoder();
  private readonly buffer = Buffer.alloc(READ_SIZE);
  private readonly pillow = new Int32Array(new SharedArrayBuffer(4));
  private readonly unsent: Buffer[] = [];
  private partial = '';
  private retry: NodeJS.Timeout | undefined = undefined;

  constructor(private readonly socket: Socket) {
    // Node has no declared way to use a socket while the event loop stands still.
    this.descriptor = (socket as unknown as { _handle: { fd: number } })._handle.fd;
    socket.on('data', (data: Buffer) => (this.receive(data), this.onQuestions()));
    for (const event of ['end', 'error', 'close']) socket.on(event, () => this.close());
  }

  send(message: Answer | Notice): void {
    if (!this.isOpen) return;
    const data = Buffer.from(`${JSON.stringify(message)}\n`);
    this.backlog += data.length;
    this.unsent.push(data);
    this.flush();
  }

  /** Sends and receives what it can at once. */
  poll(): void {
    this.flush();
    while (this.isOpen) {
      const size = this.unlessBusy(() => readSync(this.descriptor, this.buffer));
      if (size === undefined) return;
      if (size === 0) this.close();
      else this.receive(this.buffer.subarray(0, size));
    }
  }

  /** Blocks the process until the condition holds, or the adapter has gone. */
  waitUntil(holds: () => boolean): void {
    for (let nap = 0.5; this.poll(), this.isOpen && !holds(); nap *= 1.2)
      Atomics.wait(this.pillow, 0, 0, Math.min(nap, LONGEST_NAP_MILLISECONDS));
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.questions.length = this.unsent.length = 0;
    clearTimeout(this.retry);
    this.socket.destroy();
    this.onClose();
  }

  private receive(data: Buffer): void {
    const lines = (this.partial + this.decoder.write(data)).split('\n');
    this.partial = lines.pop() ?? '';
    if (this.partial.length > LONGEST_REQUEST) return this.close();
    for (const line of lines) {
      const question = parseQuestion(line);
      if (!question || this.questions.push(question) > MOST_WAITING_QUESTIONS) return this.close();
    }
  }

  private flush(): void {
    const { unsent } = this;
    while (unsent.length > 0) {
      const size = this.unlessBusy(() => writeSync(this.descriptor, unsent[0]));
      if (size === undefined) break;
      this.backlog -= size;
      if (size < unsent[0].length) unsent[0] = unsent[0].subarray(size);
      else unsent.shift();
    }
    if (unsent.length > 0)
      this.retry ??= setTimeout(() => ((this.retry = undefined), this.flush()), LONGEST_NAP_MILLISECONDS);
  }

  private unlessBusy(transfer: () => number): number | undefined {
    // The number of a closed socket may be another file's by now.
    if (this.socket.destroyed) return void this.close();
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      return code === 'EAGAIN' || code === 'EINTR' ? undefined : void this.close();
    }
  }
}
