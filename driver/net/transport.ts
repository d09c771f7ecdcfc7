/** What carries a connection's bytes: a TCP socket, a WebSocket, or TLS on top of either. */
import type { Socket } from 'node:net';
import type { Line } from './exchange.ts';
import type { Security } from './tls-transport.ts';

/** In a string, each character stands for one byte. */
export type WireData = string | Buffer;

export interface Receiver {
  onData(data: Buffer): void;
  /** No more data will come. May be called more than once. */
  onEnd(): void;
}

export interface Transport {
  receiver: Receiver;
  /** Bytes that were written and that the peer has not yet taken. */
  readonly backlog: number;
  /** The supervisor's line beneath it, if there is one. */
  readonly line?: Line | undefined;
  /** Set if it is encrypted, or has been. */
  readonly tls?: Security | undefined;
  /** What has come of a WebSocket's next message. */
  readonly unparsed?: Buffer;
  /** `onWritten` is called once the data and all before it have left. */
  write(data: WireData, onWritten?: () => void): void;
  pause(): void;
  resume(): void;
  /** Sends what is left, then closes. */
  close(): void;
}

/** The transport that all others of a connection lie on. */
export interface Wire extends Transport {
  whenClosed(action: () => void): void;
}

/** What a process that gives up a socket has not dealt with. One byte to a character. */
export interface Remains {
  readonly unread: string;
  readonly unsent: string;
}

/** The two ends of a connection. */
export interface Peer {
  readonly address: string;
  readonly port: number;
  readonly localPort: number;
  readonly kind: 'accepted' | 'binary' | 'websocket' | 'outgoing';
}

export const DEAF: Receiver = { onData() {}, onEnd() {} };

/** How long a closed connection waits for its peer to take the last output. */
export const LINGER_MILLISECONDS = 5000;

export function asBuffer(data: WireData): Buffer {
  return typeof data === 'string' ? Buffer.from(data, 'latin1') : data;
}

/** An IPv4 client of an IPv6 socket gets its IPv4 address, which is what mudlibs and access files expect. */
export function plainAddress(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, '');
}

export function peerOf(socket: Socket, kind: Peer['kind']): Peer {
  const { remoteAddress = '', remotePort = 0, localPort = 0 } = socket;
  return { address: plainAddress(remoteAddress), port: remotePort, localPort, kind };
}

/** The socket must allow half-open connections, so that a client's last commands still get their answers. */
export class SocketTransport implements Wire {
  receiver = DEAF;
  /** The latest writes, while the socket has a backlog. */
  private readonly recent: WireData[] = [];
  private recentBytes = 0;

  constructor(private readonly socket: Socket) {
    const onEnd = (): void => this.receiver.onEnd();
    socket.on('data', (data: Buffer) => this.receiver.onData(data));
    socket.on('end', onEnd).on('error', onEnd).on('close', onEnd).resume();
  }

  whenClosed(action: () => void): void {
    this.socket.on('close', action);
  }

  get backlog(): number {
    return this.socket.writableLength;
  }

  write(data: WireData, onWritten?: () => void): void {
    const { recent, socket } = this;
    if (!socket.writable) return;
    socket.write(data, 'latin1', onWritten);
    const backlog = socket.writableLength;
    if (backlog === 0 && recent.length === 0) return;
    recent.push(data);
    this.recentBytes += data.length;
    while (recent.length > 0 && this.recentBytes - recent[0].length >= backlog)
      this.recentBytes -= (recent.shift() as WireData).length;
  }

  /** Closes this process's descriptor, and leaves the connection to whoever has another. */
  release(): Remains {
    const { socket } = this;
    const unread: Buffer[] = [];
    this.receiver = { onData: (data) => unread.push(data), onEnd() {} };
    while (socket.read() !== null);
    // Only the handle knows how much of the write that is under way has left.
    const { _handle: handle } = socket as {
      _handle?: { bytesWritten: number; writeQueueSize: number } | null;
    };
    const left = handle ? socket.bytesWritten - handle.bytesWritten + handle.writeQueueSize : 0;
    const recent = Buffer.concat(this.recent.map(asBuffer));
    this.receiver = DEAF;
    socket.destroy();
    return {
      unread: Buffer.concat(unread).toString('latin1'),
      unsent: recent.toString('latin1', recent.length - left),
    };
  }

  pause(): void {
    this.socket.pause();
  }

  resume(): void {
    this.socket.resume();
  }

  close(): void {
    const { socket } = this;
    this.receiver = DEAF;
    if (socket.destroyed) return;
    // Closing with unread input would reset the connection, and the peer could lose our last words.
    socket.resume().end();
    const timer = setTimeout(() => socket.destroy(), LINGER_MILLISECONDS).unref();
    socket.once('close', () => clearTimeout(timer));
  }
}
