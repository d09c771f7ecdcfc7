/** The driver's UDP port. It sends only what the mudlib asks it to. */
import { createSocket } from 'node:dgram';
import type { Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv4, isIPv6 } from 'node:net';

const LARGEST_DATAGRAM = 65_507;

export type DatagramReceiver = (data: Buffer, address: string, port: number) => void;

export interface Udp {
  readonly port: number;
  /** A host name is looked up in the background. */
  send(data: Buffer, host: string, port: number): void;
  close(): void;
}

/** Rejects with the system's error if the port cannot be had. */
export type OpenUdp = (port: number, address: string | undefined, receive: DatagramReceiver) => Promise<Udp>;

/** `from` is the address that the port was opened on. */
export function canSend(from: string | undefined, data: Buffer, host: string, port: number): boolean {
  if (!host || port < 1 || port > 65_535 || data.length > LARGEST_DATAGRAM) return false;
  return isIPv6(from ?? '') || !isIPv6(host);
}

export class UdpPort implements Udp {
  private constructor(
    private readonly socket: Socket,
    private readonly isIPv6: boolean,
  ) {}

  static async open(port: number, address: string | undefined, receive: DatagramReceiver): Promise<UdpPort> {
    const isSix = isIPv6(address ?? '');
    const socket = createSocket(isSix ? 'udp6' : 'udp4');
    try {
      await once(socket.bind(port, address), 'listening');
    } catch (error) {
      socket.close();
      throw error;
    }
    socket.on('message', (data, sender) => receive(data, sender.address, sender.port));
    // UDP promises no delivery, and the mudlib has long had its answer when a send fails.
    socket.on('error', () => {});
    return new UdpPort(socket, isSix);
  }

  get port(): number {
    return this.socket.address().port;
  }

  send(data: Buffer, host: string, port: number): void {
    this.socket.send(data, port, this.isIPv6 && isIPv4(host) ? `::ffff:${host}` : host);
  }

  /** Waits a moment, so that what the master sent at shutdown still leaves. */
  close(): void {
    this.socket.removeAllListeners('message');
    setImmediate(() => this.socket.close());
  }
}
