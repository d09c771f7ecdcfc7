/**
 * The external request demon: who waits for which reply, and what happens when the demon is lost.
 *
 * Handles count up, so a late reply to a request that was given up meets nobody.
 */
import { isIPv4 } from 'node:net';
import { H_ERQ_STOP } from '../../constants/driver-hook.ts';
import { ERQ_ACCEPT, ERQ_LISTEN, ERQ_OPEN_TCP, ERQ_OPEN_UDP, ERQ_SPAWN } from '../../constants/erq.ts';
import { IAC, TELOPT_BINARY } from '../../constants/telnet.ts';
import { Lane } from '../../net/output-hold.ts';
import type { OutputHold } from '../../net/output-hold.ts';
import type { Transport } from '../../net/transport.ts';
import type { Closure } from '../../runtime/closure.ts';
import { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { BuiltinDemon } from '../../services/erq/builtin.ts';
import { REQUEST_HEADER } from '../../services/erq/demon.ts';
import type { Demon, DemonListener } from '../../services/erq/demon.ts';
import { startDemon } from '../../services/erq/process.ts';
import { WiredDemon } from '../../services/erq/wire.ts';
import { checkArraySize } from '../../values/meter.ts';
import { Bytes, read } from '../../values/value.ts';
import type { WorldConfig } from '../config.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Master } from '../master/master.ts';
import type { Log } from '../monitoring/log.ts';
import type { Objects } from '../objects/objects.ts';
import type { Ending } from '../running/ending.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { Clock } from '../time/clock.ts';
import { HostNames } from './host-names.ts';

interface Pending {
  readonly callback: Closure;
  readonly wantsBytes: boolean;
  /** False for a socket or a spawned program, which may answer for ever. */
  readonly endsSoon: boolean;
  readonly stopWatching: (() => void) | undefined;
}

const MOST_PENDING = 1024;
const HIGHEST_HANDLE = 2 ** 31 - 1;
const IDENT_PORT = 113;
/** Tells a demon that has come in as a client that the protocol begins. */
const WELCOME = Buffer.of(IAC, TELOPT_BINARY);
const OPENS_SOCKET = new Set([ERQ_OPEN_UDP, ERQ_OPEN_TCP, ERQ_LISTEN, ERQ_ACCEPT]);

/** The protocol knows only IPv4. In doubt, a port is not opened to the world. */
function addressForPorts(hostAddress = '::'): string {
  return isIPv4(hostAddress) ? hostAddress : hostAddress === '::' ? '0.0.0.0' : '127.0.0.1';
}

export interface ErqNeeds {
  readonly config: Pick<WorldConfig, 'erq' | 'hostAddress' | 'isDryRun' | 'mudlib'>;
  readonly log: Pick<Log, 'notice'>;
  readonly hooks: Pick<Hooks, 'call'>;
  readonly evaluator: Pick<Evaluator, 'evaluate'>;
  readonly objects: Pick<Objects, 'watch'>;
  readonly master: Pick<Master, 'apply' | 'object'>;
  readonly ending: Pick<Ending, 'isShuttingDown'>;
  readonly clock: Clock;
  /** Where output waits for the store, if there is one. */
  readonly hold: OutputHold | undefined;
}

interface SavedErq {
  readonly wasRunning: boolean;
  readonly suffix: string | undefined;
  readonly callbacks: Closure[];
}

export class Erq implements DemonListener {
  readonly hostNames: HostNames;
  private demon: Demon | undefined = undefined;
  private readonly pending = new Map<number, Pending>();
  private lastHandle = 0;
  /** That of the running demon, if `start()` has started it. */
  private suffix: string | undefined = undefined;
  private restored: SavedErq | undefined = undefined;
  /** Where requests wait for the store, if there is one. */
  private readonly lane: Lane | undefined;

  constructor(private readonly needs: ErqNeeds) {
    this.lane = needs.hold && new Lane(needs.hold);
    this.hostNames = new HostNames(needs.clock, () => (this.demon?.isClogged ? undefined : this.demon));
  }

  get isRunning(): boolean {
    return this.demon !== undefined;
  }

  get isConfigured(): boolean {
    return this.needs.config.erq.demon !== undefined && !this.needs.config.isDryRun;
  }

  /** Starts the configured demon, with `suffix` behind its program's name. False if that fails. */
  start(suffix = ''): boolean {
    const { erq, mudlib, hostAddress } = this.needs.config;
    if (!erq.demon || !this.isConfigured) return false;
    this.suffix = suffix;
    if (erq.demon === 'builtin') {
      const places = { workingFolder: mudlib, address: addressForPorts(hostAddress), identPort: IDENT_PORT };
      if (suffix === '') this.demon = new BuiltinDemon(erq, places, this);
      return this.isRunning;
    }
    const [program, ...args] = erq.demon;
    if (erq.programs !== undefined) args.push('--execdir', erq.programs);
    try {
      this.demon = startDemon([program + suffix, ...args], mudlib, erq.largestReply, this);
    } catch (error) {
      this.needs.log.notice(`The ERQ demon does not start: ${(error as Error).message}.`);
    }
    return this.isRunning;
  }

  /** Takes a client's connection for the demon's. */
  adopt({ transport, unread }: { transport: Transport; unread: Buffer }): void {
    const demon = new WiredDemon(transport, this.needs.config.erq.largestReply, this, true);
    this.demon = transport.receiver = demon;
    this.suffix = undefined;
    transport.write(WELCOME);
    queueMicrotask(() => demon.onData(unread));
  }

  /** False if there is no demon, or no room for the request. */
  send(request: number, data: Buffer, callback: Closure | undefined, wantsBytes: boolean): boolean {
    const { demon, lane, pending } = this;
    const { config, objects } = this.needs;
    if (!demon || demon.isClogged || lane?.excess || (callback && pending.size >= MOST_PENDING)) return false;
    if (REQUEST_HEADER + data.length > config.erq.largestRequest) return false;
    do this.lastHandle = (this.lastHandle % HIGHEST_HANDLE) + 1;
    while (pending.has(this.lastHandle));
    const handle = this.lastHandle;
    if (callback) {
      const { owner } = callback;
      const stopWatching =
        owner instanceof LpcObject ? objects.watch(owner, () => this.abandon(handle)) : undefined;
      pending.set(handle, {
        callback,
        wantsBytes,
        stopWatching,
        endsSoon: !OPENS_SOCKET.has(request) && request !== ERQ_SPAWN,
      });
    }
    this.inOrder(data.length, () => demon.send(handle, request, data));
    // Nobody could learn its ticket, and so nobody could close it.
    if (!callback && OPENS_SOCKET.has(request)) this.abandon(handle);
    return true;
  }

  onReply(handle: number, data: Buffer, isLast: boolean): void {
    if (handle < 0) return this.hostNames.onReply(handle, data);
    const { ending, evaluator } = this.needs;
    const { callback, wantsBytes } = this.pending.get(handle) ?? {};
    if (isLast) this.drop(handle);
    if (!callback || ending.isShuttingDown) return;
    const { owner } = callback;
    if (!owner || read(callback) === 0) return this.abandon(handle);
    evaluator.evaluate(() => {
      if (!wantsBytes) checkArraySize(data.length);
      vm.as(owner, () => callback.call(wantsBytes ? [Bytes.from(data)] : [[...data], data.length]));
    });
  }

  onStop(reason: string, hasRun: boolean): void {
    const { ending, evaluator, hooks, log, master } = this.needs;
    if (ending.isShuttingDown) return;
    log.notice(`The ERQ demon ${hasRun ? 'is lost' : 'does not start'}: ${reason}.`);
    this.dismiss();
    // A hook that starts a demon again would otherwise do so without end.
    if (!hasRun) return;
    evaluator.evaluate(() => master.object && hooks.call(H_ERQ_STOP, master.object));
  }

  /** Closes the demon, and tells the master of each request that gets no more replies. */
  dismiss(): void {
    const stale = this.callbacks();
    this.close();
    this.giveUp(stale);
  }

  get isBusy(): boolean {
    return [...this.pending.values()].some(({ endsSoon }) => endsSoon);
  }

  saveState(): SavedErq {
    return { wasRunning: this.isRunning, suffix: this.suffix, callbacks: this.callbacks() };
  }

  restoreState(saved: SavedErq): void {
    this.restored = saved;
  }

  /** The old demon has ended with its driver. */
  resume(): void {
    const { config, evaluator, hooks, master } = this.needs;
    const { wasRunning = false, suffix, callbacks = [] } = this.restored ?? {};
    this.restored = undefined;
    if (wasRunning ? suffix !== undefined : config.erq.startsAtBoot && suffix === undefined)
      this.start(suffix);
    this.giveUp(callbacks);
    if (wasRunning && !this.isRunning)
      evaluator.evaluate(() => master.object && hooks.call(H_ERQ_STOP, master.object));
  }

  close(): void {
    this.demon?.close();
    this.demon = undefined;
    for (const handle of this.pending.keys()) this.drop(handle);
    this.hostNames.forgetQuestions();
  }

  private callbacks(): Closure[] {
    return Array.from(this.pending.values(), ({ callback }) => callback);
  }

  private giveUp(callbacks: readonly Closure[]): void {
    const { evaluator, master } = this.needs;
    for (const callback of callbacks)
      if (read(callback) !== 0) evaluator.evaluate(() => master.apply('stale_erq', [callback]));
  }

  private inOrder(size: number, action: () => void): void {
    if (this.lane) this.lane.pass(size, action);
    else action();
  }

  private drop(handle: number): void {
    this.pending.get(handle)?.stopWatching?.();
    this.pending.delete(handle);
  }

  private abandon(handle: number): void {
    const { demon } = this;
    this.drop(handle);
    this.inOrder(0, () => demon?.forget(handle));
  }
}
