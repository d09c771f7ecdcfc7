/**
 * A WebSocket on top of a wire. The library gets only whole messages and has its output taken at once, so it holds
 * nothing between two turns, and another process can take over.
 */
import type { IncomingMessage } from 'node:http';
import { createRequire } from 'node:module';
import { Duplex } from 'node:stream';
import type * as Ws from 'ws';
import type { NetConfig } from '../config.ts';
import type { Line } from '../exchange.ts';
import { asBuffer, DEAF, LINGER_MILLISECONDS } from '../transport.ts';
import type { Transport, Wire, WireData } from '../transport.ts';

/** The names under which web clients ask for plain telnet in binary messages. */
const SUBPROTOCOLS = ['telnet.mudstandards.org', 'telnet', 'binary'];
/** Proxies drop a connection that has been silent for as little as half a minute. */
const PING_MILLISECONDS = 20_000;
const NOTHING = Buffer.alloc(0);
/** Gets the library past the handshake of a connection that has had one. */
const REPEATED_REQUEST = {
  method: 'GET',
  headers: {
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': `${'A'.repeat(22)}==`,
  },
} as unknown as IncomingMessage;

/** The bits of a frame's first two bytes (RFC 6455, 5.2). */
const IS_FINAL = 0x80;
const IS_CONTROL = 0x08;
const IS_MASKED = 0x80;
const BINARY = 0x02;
const [LONG, VERY_LONG] = [126, 127];

/** Infinity while the header is not whole. */
function frameSizeAt(data: Buffer, start: number): number {
  const length = data[start + 1] & ~IS_MASKED;
  const header = 2 + (length === LONG ? 2 : length === VERY_LONG ? 8 : 0);
  if (start + header > data.length) return Infinity;
  const payload =
    length < LONG
      ? length
      : length === LONG
        ? data.readUInt16BE(start + 2)
        : Number(data.readBigUInt64BE(start + 2));
  return header + (data[start + 1] & IS_MASKED ? 4 : 0) + payload;
}

/** One message from the server, of less than 64 KiB. One byte to a character. */
export function framed(bytes: string): string {
  const { length } = bytes;
  const size = length < LONG ? [length] : [LONG, length >> 8, length & 0xff];
  return String.fromCharCode(IS_FINAL | BINARY, ...size) + bytes;
}

const servers = new WeakMap<NetConfig, Ws.WebSocketServer>();

function serverFor(config: NetConfig): Ws.WebSocketServer {
  let server = servers.get(config);
  if (!server) {
    const { WebSocketServer } = createRequire(import.meta.url)('ws') as typeof Ws;
    server = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      autoPong: false,
      maxPayload: config.maxQueuedInput + config.maxLine,
      handleProtocols: (offered) => SUBPROTOCOLS.find((name) => offered.has(name)) ?? false,
    });
    servers.set(config, server);
  }
  return server;
}

export class WebSocketTransport implements Transport {
  receiver = DEAF;
  unparsed: Buffer = NOTHING;
  private socket: Ws.WebSocket | undefined = undefined;
  private readonly stream: Duplex;
  /** How far `unparsed` is known to hold whole frames, and whether these leave a message open. */
  private scanned = 0;
  private isInMessage = false;
  private isMuted = false;
  private readonly longest: number;

  private constructor(
    private readonly wire: Wire,
    private readonly config: NetConfig,
  ) {
    this.longest = 2 * (config.maxQueuedInput + config.maxLine);
    this.stream = new Duplex({
      read() {},
      writev: (pieces, done) => {
        if (!this.isMuted) wire.write(Buffer.concat(pieces.map(({ chunk }) => chunk as Buffer)));
        done();
      },
      final: (done) => (wire.close(), done()),
      destroy: (_, done) => (wire.close(), done(null)),
    });
    wire.receiver = { onData: (data) => this.take(data), onEnd: () => this.end() };
    wire.whenClosed(() => this.stream.destroy());
  }

  /** Answers a request for an upgrade. Undefined if that was refused. */
  static accepted(
    wire: Wire,
    request: IncomingMessage,
    head: Buffer,
    config: NetConfig,
  ): Transport | undefined {
    const transport = new WebSocketTransport(wire, config);
    transport.open(request, head);
    return transport.socket && transport;
  }

  static continued(wire: Wire, unparsed: Buffer, config: NetConfig): Transport {
    const transport = new WebSocketTransport(wire, config);
    transport.isMuted = true;
    transport.open(REPEATED_REQUEST, unparsed);
    transport.isMuted = false;
    return transport;
  }

  get line(): Line | undefined {
    return this.wire.line;
  }

  get backlog(): number {
    return this.wire.backlog;
  }

  write(data: WireData, onWritten?: () => void): void {
    const { socket } = this;
    if (!socket || socket.readyState !== socket.OPEN) return;
    if (data.length > 0) socket.send(asBuffer(data));
    if (onWritten) this.wire.write('', onWritten);
  }

  pause(): void {
    this.wire.pause();
  }

  resume(): void {
    this.wire.resume();
  }

  close(): void {
    this.receiver = DEAF;
    this.wire.resume();
    this.socket?.close(1000);
    setTimeout(() => this.socket?.terminate(), LINGER_MILLISECONDS).unref();
  }

  private open(request: IncomingMessage, head: Buffer): void {
    serverFor(this.config).handleUpgrade(request, this.stream, NOTHING, (socket) => {
      this.socket = socket;
      const onEnd = (): void => this.receiver.onEnd();
      socket.on('message', (data: Buffer) => this.receiver.onData(data));
      // Answers to pings would pile up without bound for a client that does not read.
      socket.on('ping', (data) => this.backlog === 0 && socket.pong(data));
      const pings = setInterval(() => this.backlog === 0 && socket.ping(), PING_MILLISECONDS).unref();
      socket.on('error', onEnd).on('close', () => (clearInterval(pings), onEnd()));
      this.take(head);
    });
  }

  private end(): void {
    if (this.stream.readable) this.stream.push(null);
  }

  private take(received: Buffer): void {
    const data = this.unparsed.length > 0 ? Buffer.concat([this.unparsed, received]) : received;
    let whole = 0;
    let size = 0;
    while (this.scanned + (size = frameSizeAt(data, this.scanned)) <= data.length) {
      if (!(data[this.scanned] & IS_CONTROL)) this.isInMessage = !(data[this.scanned] & IS_FINAL);
      this.scanned += size;
      if (!this.isInMessage) whole = this.scanned;
    }
    // The library refuses what is too long, with the proper code.
    if (data.length - whole > this.longest || (size > this.longest && size < Infinity))
      whole = this.scanned = data.length;
    this.unparsed = whole === data.length ? NOTHING : data.subarray(whole);
    this.scanned -= whole;
    if (whole > 0) this.stream.push(data.subarray(0, whole));
  }
}
