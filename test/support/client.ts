/** A raw client for tests. Strings hold one byte to a character, so `\xff\xfb\x01` is IAC WILL ECHO. */
import { once } from 'node:events';
import { connect } from 'node:net';
import type { Socket } from 'node:net';
import { constants, inflateSync } from 'node:zlib';
import { expect, onTestFinished, vi } from 'vitest';

export const eventually = (assertion: () => unknown) =>
  vi.waitFor(assertion, { timeout: 30_000, interval: 5 });

export const START_MCCP = '\xff\xfa\x56\xff\xf0';

export function inflate(bytes: string): string {
  return inflateSync(Buffer.from(bytes, 'latin1'), { finishFlush: constants.Z_SYNC_FLUSH }).toString(
    'latin1',
  );
}

export class Client {
  /** What has come and has not been taken. */
  received = '';
  isClosed = false;

  constructor(readonly socket: Socket) {
    socket.on('data', (data) => (this.received += data.toString('latin1')));
    socket.on('close', () => (this.isClosed = true)).on('error', () => {});
    onTestFinished(() => void socket.destroy());
  }

  static async connect(port: number, host = '127.0.0.1'): Promise<Client> {
    const client = new Client(connect({ port, host, noDelay: true }));
    await once(client.socket, 'connect');
    return client;
  }

  send(bytes: string): this {
    this.socket.write(bytes, 'latin1');
    return this;
  }

  /** Takes exactly these bytes, which must be the next to come. */
  async expect(bytes: string): Promise<void> {
    await eventually(() => expect(this.received.slice(0, bytes.length)).toBe(bytes));
    this.received = this.received.slice(bytes.length);
  }

  /** Takes everything up to and with the text. */
  async until(text: string): Promise<string> {
    await eventually(() => this.received.includes(text) || expect(this.received.slice(-500)).toContain(text));
    const taken = this.received.slice(0, this.received.indexOf(text) + text.length);
    this.received = this.received.slice(taken.length);
    return taken;
  }

  /** Sends a line and checks the answer. */
  exchange(line: string, answer: string): Promise<void> {
    return this.send(`${line}\r\n`).expect(answer);
  }

  /** Gives what came before the end. */
  async closed(): Promise<string> {
    await eventually(() => expect(this.isClosed).toBe(true));
    return this.received;
  }
}
