/** This process's own ports and sockets. A socket is handed out paused, so nothing has been read from it. */
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { AddressInfo, Server, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BoundAddress, Exchange, Place } from './exchange.ts';
import { SocketTransport } from './transport.ts';
import type { Wire } from './transport.ts';

/** A port cannot be opened. The message is for the admin. */
export class ListenError extends Error {}

const REASONS = new Map([
  ['EADDRINUSE', 'it is already in use'],
  ['EACCES', 'permission denied'],
  ['EADDRNOTAVAIL', 'this machine has no such address'],
  ['ENOTFOUND', 'the address is unknown'],
  ['EAI_AGAIN', 'the address is unknown'],
]);
const SOCKET_OPTIONS = {
  allowHalfOpen: true,
  noDelay: true,
  keepAlive: true,
  keepAliveInitialDelay: 300_000,
};
const LAST_OUTPUT_MILLISECONDS = 1000;

export function showAddress(address: string, port: number): string {
  return `${address.includes(':') ? `[${address}]` : address}:${port}`;
}

/** Gives the sockets a moment to send what they hold, and destroys them. They must leave the set as they close. */
export async function dropSockets(open: ReadonlySet<Socket>): Promise<void> {
  const deadline = performance.now() + LAST_OUTPUT_MILLISECONDS;
  const isSending = (socket: Socket): boolean => socket.writableLength > 0 && !socket.connecting;
  while (open.size > 0 && performance.now() < deadline) {
    await sleep(10);
    if (![...open].some(isSending)) break;
  }
  for (const socket of open) socket.destroy();
}

export interface Listener extends BoundAddress {
  close(): void;
}

export class Listeners implements Exchange {
  readonly isBusy = false;
  private readonly callers = new Set<Socket>();
  private readonly servers: Server[] = [];
  private readonly sockets = new Set<Socket>();

  constructor(private readonly report: (message: string) => void) {}

  get connecting(): number {
    return this.callers.size;
  }

  async listen(
    places: readonly Place[],
    onClient: (position: number, socket: Socket) => void,
  ): Promise<BoundAddress[]> {
    const bound: BoundAddress[] = [];
    for (const [position, place] of places.entries())
      bound.push(await this.open(place, (socket) => onClient(position, socket)));
    return bound;
  }

  /** Rejects with a ListenError. */
  async open(place: Place, onClient: (socket: Socket) => void): Promise<Listener> {
    const server = createServer({ ...SOCKET_OPTIONS, pauseOnConnect: true }, (socket) =>
      this.accept(this.track(socket), onClient),
    );
    const isInherited = typeof place === 'number';
    try {
      server.listen(isInherited ? { fd: place } : { port: place.port, host: place.address, backlog: 4096 });
      await once(server, 'listening');
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      const name = isInherited
        ? `descriptor ${place}`
        : `port ${place.address ? showAddress(place.address, place.port) : place.port}`;
      throw new ListenError(`Cannot listen on ${name}: ${REASONS.get(code) ?? message}.`);
    }
    server.on('error', (error) => this.report(`Cannot accept a connection: ${error.message}`));
    const { address = '', port = 0 } = (server.address() ?? {}) as Partial<AddressInfo>;
    this.servers.push(server);
    return { address, port, close: () => server.close() };
  }

  connect(host: string, port: number, onResult: (socket: Socket | undefined) => void): void {
    const socket = this.track(connect({ ...SOCKET_OPTIONS, host, port }).pause());
    const settle = (result?: Socket): void => void (this.callers.delete(socket) && onResult(result));
    this.callers.add(socket);
    socket.once('close', () => this.callers.delete(socket));
    socket.once('error', () => settle()).once('connect', () => settle(socket));
  }

  wireOf(socket: Socket): Wire {
    return new SocketTransport(socket);
  }

  claim(): undefined {}

  close(): Promise<void> {
    for (const server of this.servers.splice(0)) server.close();
    return dropSockets(this.sockets);
  }

  private track(socket: Socket): Socket {
    this.sockets.add(socket);
    return socket.on('close', () => this.sockets.delete(socket)).on('error', () => {});
  }

  private accept(socket: Socket, onClient: (socket: Socket) => void): void {
    // When the mudlib connects to its own port, LDMud logs on the calling side first.
    const caller = [...this.callers].find(({ localPort }) => localPort === socket.remotePort);
    if (!caller || socket.remoteAddress !== socket.localAddress) return onClient(socket);
    caller.once('error', () => socket.destroy()).once('connect', () => onClient(socket));
  }
}
