/** The connections that the supervisor holds open. It reads and writes only those whose TLS it runs. */
import type { Socket } from 'node:net';
import { TlsTransport } from '../net/tls-transport.ts';
import { asBuffer, SocketTransport } from '../net/transport.ts';
import type { Remains } from '../net/transport.ts';
import type { Child } from './child.ts';
import { NO_REMAINS } from './protocol.ts';
import type { LineEvent, LineOrder } from './protocol.ts';

interface Line {
  readonly socket: Socket;
  farewell?: { readonly bytes: string; readonly note: unknown };
  tls?: TlsTransport;
  /** As the world has asked. */
  isPaused?: boolean;
  hasEnded?: boolean;
  isDraining?: boolean;
}

export class Lines {
  onFirstTls: (() => void) | undefined = undefined;
  /** Undefined while events have to wait. */
  private world: Child | undefined = undefined;
  private events: LineEvent[] = [];
  private readonly lines = new Map<number, Line>();
  private lastId = 0;

  add(socket: Socket): number {
    const id = ++this.lastId;
    this.lines.set(id, { socket });
    socket.on('close', () => this.lines.delete(id));
    return id;
  }

  deliverTo(world: Child | undefined): void {
    this.flush();
    this.world = world;
    if (!world) return;
    this.flush();
    for (const { tls, isPaused } of this.lines.values()) if (!isPaused) tls?.resume();
  }

  /** Gives all lines to the world that follows. */
  handTo(successor: Child, remains: ReadonlyMap<number, Remains>): void {
    for (const [id, line] of this.lines)
      this.hand(successor, id, line, remains.get(id) ?? NO_REMAINS, undefined);
  }

  /** After a crash: tells the players, and closes all other lines. */
  bidFarewell(): void {
    for (const [id, { socket, tls, farewell }] of this.lines) {
      if (farewell) (tls ?? socket).write(asBuffer(farewell.bytes));
      else if (this.lines.delete(id)) socket.destroy();
    }
  }

  /** Gives the players to a world that has booted anew. What they have sent meanwhile was not meant for it. */
  rescueInto(world: Child): void {
    this.events = [];
    for (const [id, line] of this.lines)
      if (line.farewell) this.hand(world, id, line, NO_REMAINS, line.farewell.note);
  }

  obey(order: LineOrder, world: Child): void {
    const [, id] = order;
    const line = this.lines.get(id);
    if (!line) return void (order[0] === 'secure' && this.tell(['end', id]));
    switch (order[0]) {
      case 'write':
        line.tls?.write(order[2]);
        return this.watchBacklog(id, line);
      case 'flush':
        return line.tls?.write('', () => this.tell(['written', id]));
      case 'pause':
      case 'resume':
        line.isPaused = order[0] === 'pause';
        return line.tls?.[order[0]]();
      case 'unwrap':
        return line.tls?.unwrap();
      case 'close':
      case 'closed':
        this.lines.delete(id);
        return line.tls ? line.tls.close() : void line.socket.destroy();
      case 'farewell':
        line.farewell = { bytes: order[2], note: order[3] };
        return;
      case 'secure':
        return this.secure(line, order, world);
    }
  }

  /** Ends TLS in order. The sockets themselves close with the ports. */
  close(): void {
    for (const { tls } of this.lines.values()) tls?.close();
  }

  private hand(world: Child, id: number, line: Line, remains: Remains, note: unknown): void {
    const { socket, tls } = line;
    line.isPaused = false;
    world.send(
      { type: 'line', id, remains, note, tls: tls && { state: tls.state, facts: tls.facts } },
      tls ? undefined : socket,
    );
    if (line.hasEnded) this.events.push(['end', id]);
  }

  private secure(
    line: Line,
    [, id, remains, setup]: LineOrder & { 0: 'secure' },
    { credentials }: Child,
  ): void {
    this.onFirstTls?.();
    this.onFirstTls = undefined;
    const wire = new SocketTransport(line.socket);
    if (remains.unsent) wire.write(remains.unsent);
    const onHandshake = (result: number): void => this.tell(['secured', id, result, tls.facts]);
    const tls = new TlsTransport(wire, asBuffer(remains.unread), { ...setup, credentials, onHandshake });
    line.tls = tls;
    tls.receiver = {
      onData: (data) => {
        this.tell(['data', id, data.toString('latin1')]);
        if (!this.world) tls.pause();
      },
      onEnd: () => {
        line.hasEnded = true;
        this.tell(['end', id]);
      },
    };
  }

  private watchBacklog(id: number, line: Line): void {
    const { tls } = line;
    if (!tls?.backlog) return;
    this.tell(['backlog', id, tls.backlog]);
    if (line.isDraining) return;
    line.isDraining = true;
    tls.write('', () => {
      line.isDraining = false;
      this.tell(['backlog', id, 0]);
    });
  }

  /** The events of one turn of the loop share a message. */
  private tell(event: LineEvent): void {
    if (this.events.push(event) === 1) setImmediate(() => this.flush());
  }

  private flush(): void {
    if (this.world && this.events.length > 0)
      this.world.send({ type: 'events', events: this.events.splice(0) });
  }
}
