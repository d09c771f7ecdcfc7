/** Serves SFTP on one channel: a request a turn, and none while the client has not taken the last answer. */
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ServerChannel } from 'ssh2';
import { Splitter } from './packets.ts';

/** Twice the window that ssh2 grants, which does not enforce it. */
const MOST_UNREAD = 4 * 2 ** 20;

export interface ChannelHost {
  readonly socket: Socket;
  /** Undefined if the session is over. */
  answer(request: Buffer): Buffer | undefined;
  onFault(error: unknown): void;
}

export class SftpChannel {
  private readonly splitter = new Splitter();
  private readonly stopper = new AbortController();
  private work = Promise.resolve();

  constructor(
    private readonly channel: ServerChannel,
    private readonly host: ChannelHost,
  ) {
    channel.on('data', (piece: Buffer) => {
      channel.pause();
      this.enqueue(() => this.serve(piece));
    });
    // scp takes a missing exit status for a failure.
    channel.on('end', () => this.enqueue(() => (channel.exit(0), channel.end())));
    channel.on('error', () => host.socket.destroy());
  }

  get isFlooded(): boolean {
    return this.channel.readableLength > MOST_UNREAD;
  }

  stop(): void {
    this.stopper.abort();
  }

  private enqueue(step: () => unknown): void {
    const { signal } = this.stopper;
    this.work = this.work
      .then(async () => void (signal.aborted || (await step())))
      .catch((error: unknown) => void (signal.aborted || (this.stop(), this.host.onFault(error))));
  }

  private async serve(piece: Buffer): Promise<void> {
    const { channel, host } = this;
    const { signal } = this.stopper;
    for (const request of this.splitter.take(piece)) {
      const reply = host.answer(request);
      if (!reply) return this.stop();
      if (!channel.write(reply)) await once(channel, 'drain', { signal });
      if (host.socket.writableNeedDrain) await once(host.socket, 'drain', { signal });
      await nextTurn();
      if (signal.aborted) return;
    }
    channel.resume();
  }
}
