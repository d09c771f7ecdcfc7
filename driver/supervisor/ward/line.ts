/** A connection of a supervised world: on its own descriptor, or relayed if the supervisor runs its TLS. */
import type { Socket } from 'node:net';
import type { SecureContextOptions } from 'node:tls';
import type { Line, Survivor } from '../../net/exchange.ts';
import { TLS_CLOSED } from '../../net/tls-transport.ts';
import type { Security, TlsSetup } from '../../net/tls-transport.ts';
import { asBuffer, DEAF, SocketTransport } from '../../net/transport.ts';
import type { Remains, WireData } from '../../net/transport.ts';
import { NO_REMAINS } from '../protocol.ts';
import type { LineEvent, LineOrder } from '../protocol.ts';

export interface LineHost {
  order(order: LineOrder): void;
  useCredentials(credentials: SecureContextOptions): void;
  /** Its closing is no longer the end of a connection. */
  disown(socket: Socket): void;
  forget(line: SupervisedLine): void;
}

export class SupervisedLine implements Line {
  receiver = DEAF;
  readonly line = this;
  tls: Security | undefined = undefined;
  hasFarewell = false;
  private own: { readonly socket: Socket; readonly transport: SocketTransport } | undefined = undefined;
  /** What was asked of it before `attach()`. */
  private early: (() => void)[] | undefined = [];
  /** Set while input is for another process. */
  private diverted: Buffer[] | undefined = undefined;
  private relayedBacklog = 0;
  private readonly flushes: (() => void)[] = [];
  private readonly closers: (() => void)[] = [];
  private onHandshake: ((result: number) => void) | undefined = undefined;

  constructor(
    readonly id: number,
    private readonly host: LineHost,
  ) {}

  get isAttached(): boolean {
    return this.early === undefined;
  }

  get canSecure(): boolean {
    return this.own !== undefined && this.tls === undefined;
  }

  get backlog(): number {
    return this.own?.transport.backlog ?? this.relayedBacklog;
  }

  /** Without a socket it is relayed. */
  attach(
    socket: Socket | undefined,
    { unread, unsent }: Remains = NO_REMAINS,
    tls?: Pick<Security, 'state' | 'facts'>,
  ): this {
    const { early = [] } = this;
    this.early = undefined;
    if (tls) this.setTls(tls.state === 'ending' ? 'plain' : tls.state, tls.facts);
    if (socket) {
      const transport = new SocketTransport(socket);
      this.own = { socket, transport };
      transport.receiver = { onData: (data) => this.receive(data), onEnd: () => this.end() };
      transport.whenClosed(() => this.own && this.finish());
    }
    if (unsent) this.write(unsent);
    for (const action of early) action();
    if (unread) this.receive(asBuffer(unread));
    return this;
  }

  whenClosed(action: () => void): void {
    this.closers.push(action);
  }

  write(data: WireData, onWritten?: () => void): void {
    if (this.own) return this.own.transport.write(data, onWritten);
    if (this.early) return void this.early.push(() => this.write(data, onWritten));
    if (data.length > 0)
      this.host.order(['write', this.id, typeof data === 'string' ? data : data.toString('latin1')]);
    if (!onWritten) return;
    this.flushes.push(onWritten);
    this.host.order(['flush', this.id]);
  }

  pause(): void {
    this.pass('pause');
  }

  resume(): void {
    this.pass('resume');
  }

  close(): void {
    this.receiver = DEAF;
    this.onHandshake = undefined;
    this.pass('close');
    if (!this.own && !this.early) this.finish();
  }

  setFarewell(bytes: string, survivor: Survivor): void {
    this.hasFarewell = true;
    this.host.order(['farewell', this.id, bytes, survivor]);
  }

  expectTls(received: Buffer, { credentials, onHandshake, ...setup }: TlsSetup): () => void {
    this.diverted = [received];
    this.onHandshake = onHandshake;
    this.setTls('handshake', undefined);
    return () => {
      this.host.useCredentials(credentials);
      this.host.order(['secure', this.id, this.release(), setup]);
    };
  }

  /** Keeps all further input for `release()`. */
  divert(): void {
    this.diverted ??= [];
    this.own?.transport.pause();
  }

  /** Gives up its descriptor. */
  release(): Remains {
    const { own, diverted = [] } = this;
    this.own = this.diverted = undefined;
    if (own) this.host.disown(own.socket);
    const { unread, unsent } = own?.transport.release() ?? NO_REMAINS;
    return { unread: Buffer.concat(diverted).toString('latin1') + unread, unsent };
  }

  hear(event: LineEvent): void {
    if (event[0] === 'data') this.receive(asBuffer(event[2]));
    else if (event[0] === 'backlog') this.relayedBacklog = event[2];
    else if (event[0] === 'written') this.flushes.shift()?.();
    else if (event[0] === 'secured') this.settle(event[2], event[3]);
    else this.end();
  }

  private receive(data: Buffer): void {
    if (this.diverted) this.diverted.push(data);
    else this.receiver.onData(data);
  }

  private end(): void {
    if (this.diverted) return;
    this.settle(TLS_CLOSED, undefined);
    this.receiver.onEnd();
  }

  private pass(what: 'pause' | 'resume' | 'close'): void {
    if (this.own) this.own.transport[what]();
    else if (this.early) this.early.push(() => this[what]());
    else this.host.order([what, this.id]);
  }

  private setTls(state: Security['state'], facts: Security['facts']): void {
    const unwrap = (): void => {
      this.onHandshake = undefined;
      this.setTls('plain', undefined);
      this.host.order(['unwrap', this.id]);
    };
    this.tls = { state, facts, unwrap };
  }

  private settle(result: number, facts: Security['facts']): void {
    const { onHandshake } = this;
    if (!onHandshake) return;
    this.onHandshake = undefined;
    this.setTls(result === 0 ? 'secure' : 'plain', facts);
    onHandshake(result);
  }

  private finish(): void {
    this.host.forget(this);
    for (const action of this.closers.splice(0)) action();
  }
}
