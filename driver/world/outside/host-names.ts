/** The names of clients' hosts, for II_IP_NAME. The ERQ is asked in the background when a client connects. */
import { isIPv4 } from 'node:net';
import { ERQ_HANDLE_RLOOKUP, ERQ_HANDLE_RLOOKUPV6, ERQ_RLOOKUP, ERQ_RLOOKUPV6 } from '../../constants/erq.ts';
import type { Peer } from '../../net/transport.ts';
import type { Demon } from '../../services/erq/demon.ts';
import { addressBytes } from '../../services/erq/job.ts';
import type { Clock } from '../time/clock.ts';

interface Host {
  name: string | undefined;
  askedAt: number;
}

const MOST_REMEMBERED = 4096;
const MILLISECONDS_WITH_NAME = 3_600_000;
const MILLISECONDS_WITHOUT = 60_000;
/** Whoever owns an address chooses its name, so only plain ones are taken. */
const HOST_NAME = /^[\w.-]{1,253}$/;

export class HostNames {
  private readonly byAddress = new Map<string, Host>();
  private readonly byPeer = new WeakMap<Peer, Host>();

  constructor(
    private readonly clock: Clock,
    private readonly readyDemon: () => Demon | undefined,
  ) {}

  /** The address, while no name is known. */
  nameOf(peer: Peer): string {
    return this.byPeer.get(peer)?.name ?? peer.address;
  }

  /** For a connection that comes out of a snapshot. */
  setName(peer: Peer, name: string): void {
    this.byPeer.set(peer, { name, askedAt: this.clock.now() });
  }

  lookUp(peer: Peer): void {
    const { address } = peer;
    const demon = this.readyDemon();
    if (!demon) return;
    const host = this.byAddress.get(address) ?? { name: undefined, askedAt: -Infinity };
    this.byPeer.set(peer, host);
    const now = this.clock.now();
    if (now - host.askedAt < (host.name ? MILLISECONDS_WITH_NAME : MILLISECONDS_WITHOUT)) return;
    host.askedAt = now;
    this.byAddress.delete(address);
    this.byAddress.set(address, host);
    if (this.byAddress.size > MOST_REMEMBERED)
      this.byAddress.delete(this.byAddress.keys().next().value ?? '');
    if (isIPv4(address)) demon.send(ERQ_HANDLE_RLOOKUP, ERQ_RLOOKUP, addressBytes(address));
    else demon.send(ERQ_HANDLE_RLOOKUPV6, ERQ_RLOOKUPV6, Buffer.from(address));
  }

  onReply(handle: number, data: Buffer): void {
    const [address, name = ''] =
      handle === ERQ_HANDLE_RLOOKUP
        ? [data.subarray(0, 4).join('.'), data.toString('latin1', 4)]
        : data.toString('latin1').split(' ');
    const host = this.byAddress.get(address);
    const [plain] = name.split('\0');
    if (host && HOST_NAME.test(plain)) host.name = plain;
  }

  /** The demon that was asked is gone. */
  forgetQuestions(): void {
    for (const host of this.byAddress.values()) if (!host.name) host.askedAt = -Infinity;
  }
}
