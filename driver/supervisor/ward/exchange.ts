/** The sockets of a supervised world, which come from the supervisor and go back to it. */
import type { Socket } from 'node:net';
import type { SecureContextOptions } from 'node:tls';
import type { BoundAddress, Exchange, Line, Place, Survivor } from '../../net/exchange.ts';
import { dropSockets } from '../../net/listeners.ts';
import type { Remains } from '../../net/transport.ts';
import type { OpenUdp } from '../../services/udp.ts';
import type { LineOrder, Named, ToWorld } from '../protocol.ts';
import { SupervisedLine } from './line.ts';
import type { LineHost } from './line.ts';
import type { Uplink } from './uplink.ts';

/** A browser gets this long to ask for its WebSocket, before a restart would cut it off. */
const ARRIVAL_MILLISECONDS = 1000;

export class SupervisedExchange implements Exchange, LineHost {
  /** Takes a client whose world has crashed. */
  onSurvivor: (line: Line, survivor: Survivor) => void = () => {};
  private readonly sockets = new Map<Socket, { readonly id: number; readonly arrival: number }>();
  private readonly open = new Set<Socket>();
  private readonly lines = new Map<number, SupervisedLine>();
  private readonly callers = new Map<number, (socket: Socket | undefined) => void>();
  private readonly handed: [Named<ToWorld, 'line'>, Socket | undefined][] = [];
  private credentials: SecureContextOptions | undefined = undefined;
  private lastTicket = 0;

  constructor(private readonly uplink: Uplink) {
    uplink.on('events', ({ events }) => {
      for (const event of events) this.lines.get(event[1])?.hear(event);
    });
    uplink.on('connected', ({ ticket, id = 0 }, socket) => {
      this.callers.get(ticket)?.(socket && this.adopt(id, socket));
      this.callers.delete(ticket);
    });
    uplink.on('line', (message, socket) => {
      const { id, remains, tls, note } = message;
      if (socket) this.adopt(id, socket);
      // With no descriptor left, the system drops one that it is passed.
      else if (!tls) return this.order(['closed', id]);
      if (note === undefined) this.handed.push([message, socket]);
      else this.onSurvivor(this.lineOf(id).attach(socket, remains, tls), note as Survivor);
    });
  }

  get connecting(): number {
    return this.callers.size;
  }

  get isBusy(): boolean {
    const recently = performance.now() - ARRIVAL_MILLISECONDS;
    const isArriving = ({ id, arrival }: { id: number; arrival: number }): boolean =>
      arrival > recently && !this.lines.has(id);
    return (
      [...this.sockets.values()].some(isArriving) ||
      [...this.lines.values()].some((line) => line.tls?.state === 'handshake')
    );
  }

  listen(
    places: readonly Place[],
    onClient: (position: number, socket: Socket) => void,
  ): Promise<BoundAddress[]> {
    this.uplink.on('client', ({ id, position }, socket) =>
      socket ? onClient(position, this.adopt(id, socket)) : this.order(['closed', id]),
    );
    return this.uplink.open({ type: 'listen', places });
  }

  connect(host: string, port: number, onResult: (socket: Socket | undefined) => void): void {
    this.callers.set(++this.lastTicket, onResult);
    this.uplink.send({ type: 'connect', ticket: this.lastTicket, host, port });
  }

  readonly openUdp: OpenUdp = async (wanted, address, receive) => {
    const { uplink } = this;
    const [bound] = await uplink.open({ type: 'udp', port: wanted, address });
    uplink.on('datagram', ({ bytes, host, port }) => receive(Buffer.from(bytes, 'latin1'), host, port));
    return {
      port: bound.port,
      send: (data, host, port) =>
        uplink.send({ type: 'datagram', bytes: data.toString('latin1'), host, port }),
      close: () => uplink.on('datagram', () => {}),
    };
  };

  wireOf(socket: Socket): SupervisedLine {
    return this.lineOf(this.sockets.get(socket)?.id ?? 0).attach(socket);
  }

  /** The ids in a snapshot from a file are those of another supervisor. */
  claim(id: number): Line | undefined {
    return this.uplink.start.role === 'successor' ? this.lineOf(id) : undefined;
  }

  /** Joins the lines of the world before to those that were claimed. What is left on either side ends. */
  attachHanded(): void {
    for (const [{ id, remains, tls }, socket] of this.handed.splice(0)) {
      const isClaimed = this.lines.has(id);
      const line = this.lineOf(id).attach(socket, remains, tls);
      if (!isClaimed) line.close();
      else if (socket?.destroyed || socket?.readableEnded) line.hear(['end', id]);
    }
    for (const line of this.lines.values())
      if (!line.isAttached) line.attach(undefined).hear(['end', line.id]);
  }

  /** From now on, input is for the next world. */
  divertAll(): void {
    for (const line of this.lines.values()) line.divert();
    this.callers.clear();
  }

  releaseAll(): [id: number, Remains][] {
    const remains = Array.from(this.lines, ([id, line]): [number, Remains] => [id, line.release()]);
    this.lines.clear();
    return remains.filter(([, { unread, unsent }]) => unread || unsent);
  }

  close(): Promise<void> {
    return dropSockets(this.open);
  }

  order(order: LineOrder): void {
    this.uplink.order(order);
  }

  useCredentials(credentials: SecureContextOptions): void {
    if (credentials !== this.credentials) this.uplink.send({ type: 'credentials', credentials });
    this.credentials = credentials;
  }

  disown(socket: Socket): void {
    this.sockets.delete(socket);
    this.open.delete(socket);
  }

  forget({ id }: SupervisedLine): void {
    this.lines.delete(id);
  }

  private lineOf(id: number): SupervisedLine {
    const line = this.lines.get(id) ?? new SupervisedLine(id, this);
    this.lines.set(id, line);
    return line;
  }

  private adopt(id: number, socket: Socket): Socket {
    socket.allowHalfOpen = true;
    this.sockets.set(socket, { id, arrival: performance.now() });
    this.open.add(socket);
    return socket
      .on('error', () => {})
      .on('close', () => {
        if (this.sockets.has(socket)) this.order(['closed', id]);
        this.disown(socket);
      });
  }
}
