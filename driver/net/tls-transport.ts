/**
 * TLS on top of another transport. It can begin in mid-stream, for STARTTLS, and end again. Once it has ended
 * or its handshake has failed, bytes pass through unchanged.
 */
import { createRequire } from 'node:module';
import { Duplex } from 'node:stream';
import type * as Tls from 'node:tls';
import { asBuffer, DEAF, LINGER_MILLISECONDS } from './transport.ts';
import type { Transport, WireData } from './transport.ts';

/** What LPC gets for a failure, with the text of `tls_error()`. */
export const TLS_FAILED = -1;
export const TLS_NO_CERTIFICATE = -2;
export const TLS_TIMED_OUT = -3;
export const TLS_CLOSED = -4;
export const TLS_ERRORS: ReadonlyMap<number, string> = new Map([
  [0, 'no error'],
  [TLS_FAILED, 'the TLS handshake failed'],
  [TLS_NO_CERTIFICATE, 'the driver has no TLS key and certificate'],
  [TLS_TIMED_OUT, 'the TLS handshake took too long'],
  [TLS_CLOSED, 'the connection closed during the TLS handshake'],
]);

export interface TlsSetup {
  /** The same object for as long as they do not change. */
  readonly credentials: Tls.SecureContextOptions;
  readonly isServer: boolean;
  /** Whether a server asks for the client's certificate. */
  readonly wantsCertificate: boolean;
  /** The host name that a client asks for. */
  readonly serverName?: string;
  readonly handshakeSeconds: number;
  /** Called once, with 0 or one of the errors above. */
  readonly onHandshake: (result: number) => void;
}

export interface TlsFacts {
  readonly cipher: string | undefined;
  readonly protocol: string | undefined;
  /** Node's name for what is wrong with the peer's certificate; undefined if it is trusted. */
  readonly distrust: string | undefined;
  /** The peer's, as PEM. */
  readonly certificate: string | undefined;
}

/** TLS as the mudlib meets it. */
export interface Security {
  readonly state: 'handshake' | 'secure' | 'ending' | 'plain';
  /** Of one that is secure. */
  readonly facts: TlsFacts | undefined;
  /** Ends TLS and leaves the connection open. */
  unwrap(): void;
}

/** Encrypted output leaves a turn late, so a burst is not yet a sign of a client that does not read. */
const BURST = 1 << 20;
const RECORD_HEADER = 5;

export function loadTls(): typeof Tls {
  return createRequire(import.meta.url)('node:tls') as typeof Tls;
}

const contexts = new WeakMap<Tls.SecureContextOptions, Tls.SecureContext>();

/** Throws if OpenSSL refuses the credentials. */
export function contextOf(credentials: Tls.SecureContextOptions): Tls.SecureContext {
  let context = contexts.get(credentials);
  if (!context) contexts.set(credentials, (context = loadTls().createSecureContext(credentials)));
  return context;
}

/** Node.js judges a client's certificate only in its own servers, so this asks the TLS handle as they do. */
function distrustOf(socket: Tls.TLSSocket): string | undefined {
  const { ssl } = socket as unknown as { ssl?: { verifyError(): NodeJS.ErrnoException | null } };
  const error = ssl ? ssl.verifyError() : { code: undefined };
  return error ? (error.code ?? 'UNSPECIFIED') : undefined;
}

export class TlsTransport implements Transport, Security {
  receiver = DEAF;
  state: Security['state'] = 'handshake';
  facts: TlsFacts | undefined = undefined;
  readonly tls = this;
  private readonly socket: Tls.TLSSocket;
  private readonly wire: Duplex;
  private readonly timer: NodeJS.Timeout;
  /** What was written while TLS was ending. It follows the closing alert. */
  private afterEnd: Buffer[] = [];
  private isClosing = false;
  /** After `unwrap()`, the start of what may be one of the peer's last records. */
  private trailing: Buffer | undefined = undefined;

  constructor(
    private readonly inner: Transport,
    received: Buffer,
    private readonly setup: TlsSetup,
  ) {
    this.wire = new Duplex({
      read() {},
      write: (data: Buffer, _encoding, done) => inner.write(data, () => done()),
    });
    inner.receiver = { onData: (data) => this.onWireData(data), onEnd: () => this.onWireEnd() };
    this.socket = this.open();
    this.socket.on('data', (data: Buffer) => this.receiver.onData(data));
    this.socket.on('error', () => this.onTlsEnd(TLS_FAILED)).on('end', () => this.onTlsEnd(TLS_CLOSED));
    this.timer = setTimeout(() => this.settle(TLS_TIMED_OUT), setup.handshakeSeconds * 1000).unref();
    if (received.length > 0) this.wire.push(received);
  }

  private open(): Tls.TLSSocket {
    const { credentials, isServer, wantsCertificate, serverName } = this.setup;
    const { connect, TLSSocket } = loadTls();
    const onSecure = (): void => this.settle(0);
    // As in LDMud the mudlib judges the peer's certificate, with tls_check_certificate().
    const common = { secureContext: contextOf(credentials), rejectUnauthorized: false };
    return isServer
      ? new TLSSocket(this.wire, { ...common, isServer, requestCert: wantsCertificate }).on(
          'secure',
          onSecure,
        )
      : connect({ ...common, socket: this.wire, servername: serverName }, onSecure);
  }

  private settle(result: number): void {
    if (this.state !== 'handshake') return;
    clearTimeout(this.timer);
    if (result === 0) this.becomeSecure();
    else this.becomePlain();
    if (!this.isClosing) this.setup.onHandshake(result);
  }

  private becomeSecure(): void {
    const { socket } = this;
    this.state = 'secure';
    this.facts = {
      cipher: socket.getCipher()?.name,
      protocol: socket.getProtocol() ?? undefined,
      distrust: distrustOf(socket),
      certificate: socket.getPeerX509Certificate()?.toString(),
    };
  }

  private becomePlain(): void {
    if (this.state === 'plain') return;
    this.state = 'plain';
    this.socket.destroy();
    for (const data of this.afterEnd.splice(0)) this.inner.write(data);
    if (this.isClosing) this.inner.close();
  }

  private onWireData(data: Buffer): void {
    if (this.state === 'handshake' || this.state === 'secure') return void this.wire.push(data);
    const plain = this.trailing ? this.skipRecords(Buffer.concat([this.trailing, data])) : data;
    if (plain.length > 0) this.receiver.onData(plain);
  }

  /** The peer answers our closing alert with its own, which is not input. */
  private skipRecords(data: Buffer): Buffer {
    let rest = data;
    while (rest.length === 0 || ((rest[0] === 21 || rest[0] === 23) && (rest[1] ?? 3) === 3)) {
      const length = rest.length < RECORD_HEADER ? Infinity : RECORD_HEADER + rest.readUInt16BE(3);
      if (rest.length < length) {
        this.trailing = rest;
        return Buffer.alloc(0);
      }
      rest = rest.subarray(length);
    }
    this.trailing = undefined;
    return rest;
  }

  private onWireEnd(): void {
    this.settle(TLS_CLOSED);
    if (this.state !== 'secure') this.receiver.onEnd();
    else if (!this.wire.readableEnded) this.wire.push(null);
  }

  private onTlsEnd(result: number): void {
    if (this.state === 'secure') this.receiver.onEnd();
    else if (this.state === 'ending' && result === TLS_FAILED) this.becomePlain();
    else this.settle(result);
  }

  get backlog(): number {
    if (this.state === 'plain') return this.inner.backlog;
    const held = this.afterEnd.reduce((sum, data) => sum + data.length, this.socket.writableLength);
    return Math.max(0, held - BURST);
  }

  write(data: WireData, onWritten?: () => void): void {
    if (this.state === 'plain') return this.inner.write(data, onWritten);
    if (this.state === 'ending') {
      this.afterEnd.push(asBuffer(data));
      if (onWritten) this.socket.once('close', onWritten);
    } else if (this.socket.writable) {
      this.socket.write(data, 'latin1', onWritten);
    }
  }

  pause(): void {
    this.inner.pause();
  }

  resume(): void {
    this.inner.resume();
  }

  unwrap(): void {
    if (this.state === 'handshake') clearTimeout(this.timer);
    if (this.state === 'ending') return;
    if (this.state !== 'secure' || !this.socket.writable) return this.becomePlain();
    this.state = 'ending';
    this.trailing = Buffer.alloc(0);
    this.socket.end(() => this.becomePlain());
    setTimeout(() => this.becomePlain(), LINGER_MILLISECONDS).unref();
  }

  close(): void {
    this.receiver = DEAF;
    this.isClosing = true;
    if (this.state === 'plain') this.inner.close();
    else this.unwrap();
  }
}
