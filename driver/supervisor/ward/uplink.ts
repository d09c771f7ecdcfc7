/** A world's channel to its supervisor. */
import { spawn } from 'node:child_process';
import { readSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { Reply, Request } from '../../admin/console/protocol.ts';
import type { BoundAddress } from '../../net/exchange.ts';
import { ListenError } from '../../net/listeners.ts';
import { Mailbox } from '../mailbox.ts';
import { LIFELINE_DESCRIPTOR, PROTOCOL, PROTOCOL_VARIABLE, RETIRE, VERDICT_DESCRIPTOR } from '../protocol.ts';
import type { LineOrder, Named, ToSupervisor, ToWorld } from '../protocol.ts';

type Handler<Type> = (message: Named<ToWorld, Type>, socket: Socket | undefined) => void;

function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

/** A world in a long evaluation would not notice that its channel has closed, so a shell waits for that too. */
function followSupervisorInDeath(): void {
  process.on('disconnect', die);
  spawn('/bin/sh', ['-c', `trap '' HUP INT TERM USR1 USR2; read -r _ || kill -9 ${process.pid}`], {
    stdio: [LIFELINE_DESCRIPTOR, 'ignore', 'ignore'],
  })
    .on('error', () => {})
    .unref();
}

export class Uplink {
  readonly mailbox = new Mailbox<ToWorld>();
  start!: Named<ToWorld, 'start'>;
  private readonly handlers = new Map<string, Handler<ToWorld['type']>>();
  private orders: LineOrder[] = [];

  private constructor() {
    process.on('message', (message: ToWorld, socket) => {
      const handler = this.handlers.get(message.type);
      if (handler) handler(message, socket as Socket | undefined);
      else this.mailbox.put(message);
    });
  }

  /** Undefined for a process without a supervisor. */
  static async connect(): Promise<Uplink | undefined> {
    const protocol = process.env[PROTOCOL_VARIABLE];
    delete process.env[PROTOCOL_VARIABLE];
    if (protocol === undefined || !process.send) return undefined;
    if (Number(protocol) > PROTOCOL)
      throw new Error(
        'This Mudlark is older than the supervisor that runs. Stop the game, and start it again.',
      );
    followSupervisorInDeath();
    const uplink = new Uplink();
    uplink.start = await uplink.mailbox.take('start');
    uplink.send({ type: 'started' });
    return uplink;
  }

  on<Type extends ToWorld['type']>(type: Type, handler: Handler<Type>): void {
    this.handlers.set(type, handler as Handler<ToWorld['type']>);
  }

  send(message: ToSupervisor, onSent: () => void = () => {}): void {
    this.flush();
    process.send?.(message, undefined, {}, onSent);
  }

  /** For a process that is about to exit. */
  sendLast(message: ToSupervisor): Promise<void> {
    return new Promise((resolve) => this.send(message, resolve));
  }

  /** The orders of one turn share a message. */
  order(order: LineOrder): void {
    if (this.orders.push(order) === 1) process.nextTick(() => this.flush());
  }

  /** Rejects with a ListenError. */
  async open(message: Named<ToSupervisor, 'listen' | 'udp' | 'console'>): Promise<BoundAddress[]> {
    this.send(message);
    const { bound, error } = await this.mailbox.take('opened');
    if (!bound) throw new ListenError(error);
    return bound;
  }

  /** Has the supervisor open the console. */
  async serveConsole(path: string, answer: (request: Request) => Promise<Reply>): Promise<void> {
    this.on('request', ({ ticket, request }) => {
      void answer(request).then((reply) => this.send({ type: 'reply', ticket, reply }));
    });
    await this.open({ type: 'console', path });
  }

  /** Blocks, so that nothing happens in the world that its snapshot lacks. True if it is to retire. */
  awaitVerdict(): boolean {
    const verdict = Buffer.alloc(1);
    this.flush();
    writeSync(VERDICT_DESCRIPTOR, '.');
    for (;;) {
      try {
        if (readSync(VERDICT_DESCRIPTOR, verdict) === 0) die();
        return verdict.toString() === RETIRE;
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code !== 'EINTR' && code !== 'EAGAIN') die();
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }

  private flush(): void {
    const { orders } = this;
    if (orders.length === 0) return;
    this.orders = [];
    this.send({ type: 'orders', orders });
  }
}
