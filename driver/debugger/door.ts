/**
 * The way in for a debugger. The console cannot carry one, since it stands still with the world. So its command `debug`
 * opens a second socket, as private as its own, which takes one client and is gone again.
 */
import { once } from 'node:events';
import { lstatSync, unlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import type { Server, Socket } from 'node:net';
import { resolve } from 'node:path';
import { refuse } from '../admin/console/command.ts';
import type { Command } from '../admin/console/command.ts';
import { listenPrivately, withAddress } from '../admin/console/protocol.ts';
import type { World } from '../world/world.ts';
import { Channel } from './channel.ts';
import { doorOf, PROTOCOL } from './protocol.ts';
import type { Invitation } from './protocol.ts';
import { Session } from './session.ts';

const OPEN_SECONDS = 10;

export class Door {
  readonly command: Command = {
    usage: 'debug',
    help: `Lets a debugger in. "mudlark debug" sends this by itself when an editor attaches: it opens a
socket beside the console's, for one client and for ${OPEN_SECONDS} seconds.`,
    run: async () => {
      const invitation = await this.open();
      return { value: { ...invitation }, text: `Waiting for a debugger at ${invitation.socket}.` };
    },
  };
  private server: Server | undefined = undefined;
  private timer: NodeJS.Timeout | undefined = undefined;
  private channel: Channel | undefined = undefined;
  private readonly path: string;

  constructor(
    private readonly world: World,
    consoleSocket: string,
  ) {
    this.path = doorOf(resolve(consoleSocket));
  }

  close(): void {
    this.stopListening();
    this.channel?.close();
  }

  private async open(): Promise<Invitation> {
    const { path } = this;
    if (this.channel?.isOpen) refuse('Another debugger is attached.');
    this.stopListening();
    const server = (this.server = createServer((socket) => this.admit(socket)).unref());
    try {
      // A driver that was killed may have left one.
      if (lstatSync(path, { throwIfNoEntry: false })?.isSocket()) unlinkSync(path);
      listenPrivately(server, path);
      await once(server, 'listening');
    } catch (error) {
      refuse(`Cannot open ${path}: ${(error as Error).message}.`);
    }
    this.timer = setTimeout(() => this.stopListening(), OPEN_SECONDS * 1000).unref();
    return { protocol: PROTOCOL, mudlib: resolve(this.world.config.mudlib), socket: path };
  }

  private admit(socket: Socket): void {
    const { world } = this;
    this.stopListening();
    if (this.channel?.isOpen) return void socket.destroy();
    this.channel = new Channel(socket);
    world.log.notice('Console: a debugger has attached.');
    new Session(this.channel, { onEnd: () => world.log.notice('Console: the debugger has left.') }).watch(
      world,
    );
  }

  private stopListening(): void {
    const { server } = this;
    clearTimeout(this.timer);
    this.server = undefined;
    try {
      if (server) withAddress(this.path, () => server.close());
    } catch {
      // Its folder is gone, and the socket with it.
    }
  }
}
