/** The UDP port. Its traffic is light, so it is relayed, and nothing is lost between two worlds. */
import type { BoundAddress } from '../net/exchange.ts';
import { UdpPort } from '../services/udp.ts';
import type { Child } from './child.ts';
import type { Named, ToSupervisor, ToWorld } from './protocol.ts';

/** About what the system would hold for a world that is busy. */
const MOST_WAITING_BYTES = 1 << 20;
const BYTES_PER_DATAGRAM = 512;

export class Datagrams {
  /** Undefined while datagrams have to wait. */
  private world: Child | undefined = undefined;
  private readonly open = new Map<string, UdpPort>();
  private readonly waiting: [message: ToWorld, size: number][] = [];
  /** Counts those that are on their way, too. */
  private waitingBytes = 0;

  /** Rejects with the system's error. */
  async listen({ port, address }: Named<ToSupervisor, 'udp'>, world: Child): Promise<BoundAddress[]> {
    const key = (world.udp = `${address} ${port}`);
    const udp =
      this.open.get(key) ?? (await UdpPort.open(port, address, (...datagram) => this.receive(...datagram)));
    this.open.set(key, udp);
    return [{ address: address ?? '', port: udp.port }];
  }

  send({ bytes, host, port }: Named<ToSupervisor, 'datagram'>, world: Child): void {
    this.open.get(world.udp)?.send(Buffer.from(bytes, 'latin1'), host, port);
  }

  /** Also closes a port that this world has not asked for. */
  deliverTo(world: Child | undefined): void {
    this.world = world;
    if (!world) return;
    for (const [key, udp] of this.open) if (key !== world.udp && this.open.delete(key)) udp.close();
    for (const [message, size] of this.waiting.splice(0))
      world.send(message, undefined, () => (this.waitingBytes -= size));
  }

  private receive(data: Buffer, host: string, port: number): void {
    const size = data.length + BYTES_PER_DATAGRAM;
    if (this.waitingBytes > MOST_WAITING_BYTES) return;
    this.waitingBytes += size;
    this.waiting.push([{ type: 'datagram', bytes: data.toString('latin1'), host, port }, size]);
    this.deliverTo(this.world);
  }
}
