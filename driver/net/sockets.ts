/** The driver's listening ports and outgoing connections. It hands out transports for admitted clients. */
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { AddressInfo, Server, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Certificates } from './certificates.ts';
import type { ListenAddress, NetConfig } from './config.ts';
import type { Gate } from './gate.ts';
import { TlsTransport } from './tls-transport.ts';
import { peerOf, SocketTransport } from './transport.ts';
import type { Peer, Transport } from './transport.ts';
import { createWebServer } from './web-server.ts';

export type PortKind = 'telnet' | 'tls' | 'web' | 'binary';

export interface OpenPort {
  readonly kind: PortKind;
  readonly address: string;
  readonly port: number;
}

export interface SocketsHost {
  readonly config: NetConfig;
  readonly gate: Gate;
  readonly certificates: Certificates;
  onClient(transport: Transport, peer: Peer): void;
  report(message: string): void;
}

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

export class Sockets {
  readonly ports: OpenPort[] = [];
  readonly connecting = new Set<Socket>();
  private readonly servers: Server[] = [];
  private readonly open = new Set<Socket>();

  constructor(private readonly host: SocketsHost) {}

  /** `place` may be the descriptor of a listening socket. Rejects with a ListenError. */
  async listen(kind: PortKind, place: ListenAddress | number): Promise<void> {
    const server =
      kind === 'web'
        ? createWebServer(this.host)
        : createServer(SOCKET_OPTIONS, (socket) => this.accept(socket, kind));
    server.on('connection', (socket: Socket) => this.track(socket));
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
    server.on('error', (error) => this.host.report(`Cannot accept a connection: ${error.message}`));
    const { address = '', port = 0 } = (server.address() ?? {}) as Partial<AddressInfo>;
    this.servers.push(server);
    this.ports.push({ kind, address, port });
  }

  /** Calls one of the two functions, later. */
  connect(
    host: string,
    port: number,
    onConnect: (transport: Transport, peer: Peer) => void,
    onFailure: () => void,
  ): void {
    const socket = connect({ ...SOCKET_OPTIONS, host, port }).once('error', onFailure);
    this.track(socket);
    this.connecting.add(socket);
    socket.once('close', () => this.connecting.delete(socket));
    socket.once('connect', () => {
      this.connecting.delete(socket);
      socket.off('error', onFailure);
      onConnect(new SocketTransport(socket), peerOf(socket, 'outgoing'));
    });
  }

  /** Closes the ports, gives closed connections a moment to send their last output, and drops all. */
  async close(): Promise<void> {
    for (const server of this.servers.splice(0)) server.close();
    const deadline = performance.now() + LAST_OUTPUT_MILLISECONDS;
    const isSending = (socket: Socket): boolean => socket.writableLength > 0 && !socket.connecting;
    while (this.open.size > 0 && performance.now() < deadline) {
      await sleep(10);
      if (![...this.open].some(isSending)) break;
    }
    for (const socket of this.open) socket.destroy();
  }

  private track(socket: Socket): void {
    this.open.add(socket);
    socket.on('close', () => this.open.delete(socket));
  }

  private accept(socket: Socket, kind: PortKind): void {
    // When the mudlib connects to its own port, LDMud logs on the calling side first.
    const caller = [...this.connecting].find(({ localPort }) => localPort === socket.remotePort);
    if (caller && socket.remoteAddress === socket.localAddress) {
      const abandon = (): void => void socket.destroy();
      socket.on('error', abandon);
      caller.once('error', abandon).once('connect', () => this.accept(socket, kind));
      return;
    }
    const transport = new SocketTransport(socket);
    const peer = peerOf(socket, kind === 'binary' ? kind : 'accepted');
    if (peer.address === '') return void socket.destroy();
    const admission = this.host.gate.admit(peer.address, peer.localPort);
    if ('refusal' in admission)
      return void socket.end(kind === 'binary' ? '' : admission.refusal, 'latin1', () => socket.destroy());
    socket.on('close', admission.release);
    if (kind === 'tls') this.secure(transport, peer);
    else this.host.onClient(transport, peer);
  }

  private secure(plain: Transport, peer: Peer): void {
    const { certificates, config } = this.host;
    const transport: Transport = new TlsTransport(plain, Buffer.alloc(0), {
      context: certificates.context(),
      isServer: true,
      wantsCertificate: certificates.hasAuthorities,
      handshakeSeconds: config.handshakeSeconds,
      onHandshake: (result) => (result === 0 ? this.host.onClient(transport, peer) : transport.close()),
    });
  }
}
