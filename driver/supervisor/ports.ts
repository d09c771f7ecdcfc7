/** The ports, which stay open from one world to the next, and the clients that wait for a world. */
import type { Socket } from 'node:net';
import type { BoundAddress, Place } from '../net/exchange.ts';
import { Listeners } from '../net/listeners.ts';
import type { Listener } from '../net/listeners.ts';
import type { Child } from './child.ts';
import type { Lines } from './lines.ts';

const MOST_WAITING = 4096;

export class Ports {
  /** Undefined while clients have to wait. */
  private world: Child | undefined = undefined;
  private readonly listeners: Listeners;
  private readonly open = new Map<string, Listener>();
  private readonly waiting: [key: string, Socket][] = [];

  constructor(
    private readonly lines: Pick<Lines, 'add'>,
    report: (message: string) => void,
  ) {
    this.listeners = new Listeners(report);
  }

  /** Opens those that are not open yet. Rejects with a ListenError. */
  async listen(places: readonly Place[], world: Child): Promise<BoundAddress[]> {
    const names = places.map((place) => JSON.stringify(place));
    // Port 0 may be asked for twice.
    world.ports = names.map(
      (name, at) => `${name} ${names.slice(0, at).filter((other) => other === name).length}`,
    );
    const bound: BoundAddress[] = [];
    for (const [position, key] of world.ports.entries()) {
      const listener =
        this.open.get(key) ??
        (await this.listeners.open(places[position], (socket) => this.accept(key, socket)));
      this.open.set(key, listener);
      bound.push({ address: listener.address, port: listener.port });
    }
    return bound;
  }

  connect(ticket: number, host: string, port: number, world: Child): void {
    this.listeners.connect(host, port, (socket) => {
      if (socket) world.send({ type: 'connected', ticket, id: this.lines.add(socket) }, socket);
      else world.send({ type: 'connected', ticket });
    });
  }

  /** Also closes the ports that this world has not asked for. */
  deliverTo(world: Child | undefined): void {
    this.world = world;
    if (!world) return;
    for (const [key, listener] of this.open)
      if (!world.ports.includes(key) && this.open.delete(key)) listener.close();
    for (const client of this.waiting.splice(0)) this.accept(...client);
  }

  close(): Promise<void> {
    return this.listeners.close();
  }

  private accept(key: string, socket: Socket): void {
    const { waiting, world } = this;
    const position = world?.ports.indexOf(key) ?? -1;
    if (position >= 0) world?.send({ type: 'client', id: this.lines.add(socket), position }, socket);
    else if (this.open.has(key) && waiting.length < MOST_WAITING) waiting.push([key, socket]);
    else socket.destroy();
  }
}
