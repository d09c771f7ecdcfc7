/** A connection that has logged in. It gets SFTP and nothing else: ssh2 refuses whatever has no listener. */
import type { Socket } from 'node:net';
import type { Connection, ServerChannel, Session as SshSession } from 'ssh2';
import type { Allowance } from './allowance.ts';
import { SftpChannel } from './channel.ts';
import { Requests } from './requests.ts';
import type { Tree } from './tree.ts';
import type { Warden } from './warden.ts';
import { Workspace } from './workspace.ts';

const MOST_CHANNELS = 10;
const MOST_UNSENT = 16 * 2 ** 20;
/** So that an idle session ends too when its user is banned. */
const MILLISECONDS_BETWEEN_CHECKS = 5000;

export interface SessionParts {
  readonly socket: Socket;
  readonly client: Connection;
  readonly warden: Warden;
  readonly allowance: Allowance;
  readonly tree: Tree;
  /** Says goodbye, and closes the socket. */
  readonly hangUp: () => void;
  readonly onFault: (error: unknown) => void;
}

export class Session {
  private readonly served = new Map<SftpChannel, Workspace>();
  private channels = 0;
  private isOver = false;

  constructor(private readonly parts: SessionParts) {
    const { client, socket } = parts;
    const timer = setInterval(() => this.home(), MILLISECONDS_BETWEEN_CHECKS).unref();
    client.on('session', (accept, reject) =>
      this.channels < MOST_CHANNELS ? this.open(accept()) : reject(),
    );
    socket.on('data', () => {
      const isFlooded =
        socket.writableLength > MOST_UNSENT || [...this.served.keys()].some((it) => it.isFlooded);
      if (isFlooded) socket.destroy();
    });
    socket.on('close', () => {
      this.isOver = true;
      clearInterval(timer);
      for (const channel of this.served.keys()) this.drop(channel);
    });
  }

  /** Ends the session if the master no longer wants it. */
  private home(): string | undefined {
    if (this.isOver) return undefined;
    const { hangUp, warden } = this.parts;
    const home = warden.home();
    if (home !== undefined) return home;
    this.isOver = true;
    warden.note('has lost access');
    hangUp();
    return undefined;
  }

  private open(session: SshSession): void {
    let served: SftpChannel | undefined;
    const explain = (accept: () => ServerChannel | undefined): void => {
      const channel = accept()?.on('error', () => {});
      channel?.stderr.write('This port has no shell. Use sftp, sshfs or an editor that speaks SFTP.\r\n');
      channel?.exit(1);
      channel?.resume().end();
    };
    this.channels++;
    session.on('shell', explain).on('exec', explain);
    session.on('subsystem', (accept, reject, { name }) => {
      const channel = name === 'sftp' ? accept() : reject?.();
      if (channel) served = this.serve(channel);
    });
    session.once('close', () => {
      this.channels--;
      if (served) this.drop(served);
    });
  }

  private serve(channel: ServerChannel): SftpChannel {
    const { allowance, onFault, socket, tree, warden } = this.parts;
    const workspace = new Workspace(tree, warden, allowance);
    const requests = new Requests(workspace, tree);
    const answer = (request: Buffer): Buffer | undefined => {
      const home = this.home();
      return home === undefined ? undefined : requests.answer(request, home);
    };
    const served = new SftpChannel(channel, { socket, answer, onFault });
    this.served.set(served, workspace);
    return served;
  }

  private drop(channel: SftpChannel): void {
    channel.stop();
    this.served.get(channel)?.abandon();
    this.served.delete(channel);
  }
}
