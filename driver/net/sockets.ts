/** The driver's ports and outgoing connections. It hands out transports for admitted clients. */
import type { Socket } from 'node:net';
import type { Certificates } from './certificates.ts';
import type { NetConfig, PortKind } from './config.ts';
import type { BoundAddress, Exchange, Line, Place } from './exchange.ts';
import type { Gate } from './gate.ts';
import { Proxies, readProxyHeader } from './proxies.ts';
import { TlsTransport } from './tls-transport.ts';
import type { TlsSetup } from './tls-transport.ts';
import { peerOf } from './transport.ts';
import type { Peer, Transport, Wire } from './transport.ts';
import { createWebServer } from './web/server.ts';
import { WebSocketTransport } from './web/websocket-transport.ts';

export type { PortKind };

const PEER_KINDS = { telnet: 'accepted', tls: 'accepted', web: 'websocket', binary: 'binary' } as const;
const MILLISECONDS_BETWEEN_REPORTS = 60_000;

export interface OpenPort extends BoundAddress {
  readonly kind: PortKind;
}

export interface SocketsHost {
  readonly config: NetConfig;
  readonly exchange: Exchange;
  readonly gate: Gate;
  readonly certificates: Certificates;
  onClient(transport: Transport, peer: Peer): void;
  report(message: string): void;
}

export class Sockets {
  ports: readonly OpenPort[] = [];
  private closeWeb: (() => void) | undefined = undefined;
  private readonly proxies: Proxies;
  private lastReport = -Infinity;

  constructor(private readonly host: SocketsHost) {
    this.proxies = new Proxies(host.config.trustedProxies);
  }

  /** Rejects with a ListenError. */
  async listen(wanted: readonly { kind: PortKind; place: Place }[]): Promise<void> {
    const web = wanted.some(({ kind }) => kind === 'web')
      ? createWebServer(this.host, this.proxies)
      : undefined;
    this.closeWeb = web?.close;
    const bound = await this.host.exchange.listen(
      wanted.map(({ place }) => place),
      (position, socket) => {
        const { kind } = wanted[position];
        this.identify(socket, kind, (peer) =>
          kind === 'web' ? web?.accept(socket, peer) : this.accept(socket, kind, peer),
        );
      },
    );
    this.ports = bound.map(({ address, port }, position) => ({ kind: wanted[position].kind, address, port }));
  }

  /** Calls one of the two functions, later. */
  connect(
    host: string,
    port: number,
    onConnect: (transport: Transport, peer: Peer) => void,
    onFailure: () => void,
  ): void {
    const { exchange } = this.host;
    exchange.connect(host, port, (socket) =>
      socket ? onConnect(exchange.wireOf(socket), peerOf(socket, 'outgoing')) : onFailure(),
    );
  }

  /** Takes up a connection that another world has admitted. `unparsed` is what `Transport` gave for it. */
  revive(line: Line, peer: Peer, unparsed: Buffer = Buffer.alloc(0)): Transport {
    const { config, gate } = this.host;
    if (peer.kind !== 'outgoing') line.whenClosed(gate.readmit(peer.address, peer.localPort));
    return peer.kind === 'websocket' ? WebSocketTransport.continued(line, unparsed, config) : line;
  }

  close(): Promise<void> {
    this.closeWeb?.();
    return this.host.exchange.close();
  }

  /** Whether a header comes is never guessed, since a client behind the proxy could then write its own. */
  private identify(socket: Socket, kind: PortKind, onPeer: (peer: Peer) => void): void {
    const { config } = this.host;
    const direct = peerOf(socket, PEER_KINDS[kind]);
    if (direct.address === '') return void socket.destroy();
    if (!config.proxiedPorts.includes(kind) || !this.proxies.has(direct.address)) return onPeer(direct);
    readProxyHeader(socket, config.handshakeSeconds, (header) => {
      if ('size' in header) return onPeer({ ...direct, ...header.client });
      socket.destroy();
      if (performance.now() - this.lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
      this.lastReport = performance.now();
      this.host.report(
        `Dropped a connection from the proxy at ${direct.address} to the ${kind} port: ${header.fault}.`,
      );
    });
  }

  private accept(socket: Socket, kind: PortKind, peer: Peer): void {
    const admission = this.host.gate.admit(peer.address, peer.localPort);
    if ('refusal' in admission)
      return void socket
        .resume()
        .end(kind === 'binary' ? '' : admission.refusal, 'latin1', () => socket.destroy());
    const wire = this.host.exchange.wireOf(socket);
    wire.whenClosed(admission.release);
    if (kind === 'tls') this.secure(wire, peer);
    else this.host.onClient(wire, peer);
  }

  private secure(wire: Wire, peer: Peer): void {
    const { certificates, config } = this.host;
    const setup: TlsSetup = {
      credentials: certificates.credentials(),
      isServer: true,
      wantsCertificate: certificates.hasAuthorities,
      handshakeSeconds: config.handshakeSeconds,
      onHandshake: (result) => (result === 0 ? this.host.onClient(transport, peer) : transport.close()),
    };
    const transport: Transport = wire.line ?? new TlsTransport(wire, Buffer.alloc(0), setup);
    wire.line?.expectTls(Buffer.alloc(0), setup)();
  }
}
