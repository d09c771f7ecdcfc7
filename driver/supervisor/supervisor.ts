/** Runs one world after the other: the first, its successors, and those that follow a crash. */
import { closeSync, ftruncateSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Reply, Request } from '../admin/console/protocol.ts';
import type { BoundAddress } from '../net/exchange.ts';
import { logStamp } from '../services/log-stamp.ts';
import { Child, describeExit } from './child.ts';
import type { Exit } from './child.ts';
import { ConsoleRelay } from './console-relay.ts';
import { Datagrams } from './datagrams.ts';
import { handOver } from './handover.ts';
import { Lines } from './lines.ts';
import { Ports } from './ports.ts';
import type { Role, ToSupervisor } from './protocol.ts';

const SIGNALS = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'] as const;
/** A world that dies of one of these was meant to. */
const STOPPING: readonly (NodeJS.Signals | null)[] = ['SIGHUP', 'SIGINT', 'SIGTERM'];
const FIRST_DELAY_SECONDS = 0.5;
const LONGEST_DELAY_SECONDS = 60;
/** After serving for this long, a world's crash counts as the first. */
const STEADY_MILLISECONDS = 60_000;

function notice(text: string): void {
  process.stderr.write(`${logStamp(Date.now())} ${text}\n`);
}

/** It has no name, so no kill leaves a snapshot behind. */
function openSnapshotFile(): number | undefined {
  for (const folder of [tmpdir(), '.']) {
    const path = join(folder, `.mudlark-${process.pid}-${Math.random().toString(36).slice(2)}`);
    try {
      const descriptor = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
      return descriptor;
    } catch {
      // The next may do.
    }
  }
  return undefined;
}

export class Supervisor {
  readonly lines = new Lines();
  private readonly ports = new Ports(this.lines, notice);
  private readonly datagrams = new Datagrams();
  private readonly console = new ConsoleRelay(notice);
  private readonly snapshotFile = openSnapshotFile();
  /** Who gets a signal now. */
  private onSignal: (signal: NodeJS.Signals) => void = () => {};
  private readonly heldSignals: NodeJS.Signals[] = [];
  /** Set once no further world is wanted. */
  private stop: Exit | undefined = undefined;

  constructor(
    private readonly passwords: [descriptor: number, string][],
    onFirstTls: () => void,
  ) {
    this.lines.onFirstTls = onFirstTls;
  }

  /** Gives the way in which this process is to end. */
  async run(): Promise<Exit> {
    for (const signal of SIGNALS) process.on(signal, () => this.onSignal(signal));
    process.on('uncaughtException', (error) => notice(`Driver bug in the supervisor: ${error.stack}`));
    const exit = await this.runWorlds();
    this.lines.close();
    await Promise.all([this.console.close(), this.ports.close()]);
    if (this.snapshotFile !== undefined) closeSync(this.snapshotFile);
    for (const signal of SIGNALS) process.removeAllListeners(signal);
    return exit;
  }

  spawnSuccessor(): Child {
    return this.spawn('successor');
  }

  holdArrivals(): void {
    this.ports.deliverTo(undefined);
    this.datagrams.deliverTo(undefined);
    this.console.deliverTo(undefined);
    this.onSignal = (signal): void => void this.heldSignals.push(signal);
  }

  private async runWorlds(): Promise<Exit> {
    let world = this.spawn('boot');
    this.onSignal = (signal): void => world.kill(signal);
    if (!(await succeeds(world.expect('serving')))) return world.exited;
    for (let delay = FIRST_DELAY_SECONDS; ;) {
      const start = performance.now();
      world = await this.serve(world);
      let exit = await world.exited;
      if (world.isEnding || STOPPING.includes(exit.signal) || this.stop) return exit;
      if (performance.now() - start > STEADY_MILLISECONDS) delay = FIRST_DELAY_SECONDS;
      this.lines.bidFarewell();
      for (;;) {
        const death = `The game ${describeExit(exit)}.`;
        await this.rest(death, delay);
        if (this.stop) return this.stop;
        delay = Math.min(2 * delay, LONGEST_DELAY_SECONDS);
        try {
          world = this.spawn('reboot', death);
        } catch (error) {
          // The machine may be out of memory for a while.
          notice(`No process could be started: ${(error as Error).message}.`);
          continue;
        }
        this.stopOnSignal((signal) => world.kill(signal));
        if (await succeeds(world.expect('serving'))) break;
        exit = await world.exited;
        if (this.stop || world.isEnding) return this.stop ?? exit;
      }
      this.lines.rescueInto(world);
    }
  }

  /** Lets a world and its successors serve. Gives the last, when it has ended or failed. */
  private async serve(first: Child): Promise<Child> {
    let world = first;
    for (this.deliverTo(world); await succeeds(world.expect('restart')); this.deliverTo(world)) {
      if (this.snapshotFile === undefined) {
        world.send({ type: 'abandoned', reason: `No file for the snapshot could be made in ${tmpdir()}.` });
        continue;
      }
      const old = world;
      world = await handOver(old, this);
      ftruncateSync(this.snapshotFile);
      if (world !== old && !(await succeeds(world.expect('serving')))) break;
    }
    this.holdArrivals();
    this.lines.deliverTo(undefined);
    return world;
  }

  private deliverTo(world: Child): void {
    for (const part of [this.lines, this.ports, this.datagrams, this.console]) part.deliverTo(world);
    this.onSignal = (signal): void => {
      // It must not boot again if it dies on its way out.
      if (signal === 'SIGTERM') this.stop = { code: 0, signal: null };
      world.kill(signal);
    };
    for (const signal of this.heldSignals.splice(0)) this.onSignal(signal);
  }

  /** While no world serves, SIGINT and SIGTERM end the supervisor, and other signals mean nothing. */
  private stopOnSignal(action: (signal: NodeJS.Signals) => void): void {
    this.onSignal = (signal): void => {
      if (signal !== 'SIGINT' && signal !== 'SIGTERM') return;
      this.stop = { code: 0, signal: null };
      action(signal);
    };
    for (const signal of this.heldSignals.splice(0)) this.onSignal(signal);
  }

  private async rest(death: string, seconds: number): Promise<void> {
    notice(`${death} It boots again in ${seconds} s.`);
    this.console.refuseAll(death);
    await new Promise<void>((wake) => {
      const timer = setTimeout(wake, seconds * 1000);
      const end = (): void => (clearTimeout(timer), wake());
      this.stopOnSignal(end);
      this.console.standIn = ({ action, line }: Request): Reply => {
        const [command] = action === 'complete' ? [] : line.trim().split(/\s/);
        if (command !== 'shutdown' && command !== 'restart')
          return {
            error: `${death} It boots again within ${seconds} s; "restart" boots it now, "shutdown" gives up.`,
          };
        if (command === 'shutdown') this.stop = { code: 0, signal: null };
        end();
        return { output: action === 'json' ? 'null' : command === 'restart' ? 'Booting.' : 'Shutting down.' };
      };
    });
    this.console.standIn = undefined;
  }

  private spawn(role: Role, lastDeath?: string): Child {
    const world = new Child(this.snapshotFile, (message, from) => this.take(message, from));
    world.send({ type: 'start', role, passwords: this.passwords, lastDeath });
    return world;
  }

  /** False for a message about the world's own course. */
  private take(message: ToSupervisor, world: Child): boolean {
    const answer = (opening: Promise<BoundAddress[] | void>): void =>
      void opening.then(
        (bound) => world.send({ type: 'opened', bound: bound ?? [] }),
        (error: Error) => world.send({ type: 'opened', error: error.message }),
      );
    if (message.type === 'orders') for (const order of message.orders) this.lines.obey(order, world);
    else if (message.type === 'reply') this.console.reply(message.ticket, message.reply);
    else if (message.type === 'credentials') world.credentials = message.credentials;
    else if (message.type === 'connect')
      this.ports.connect(message.ticket, message.host, message.port, world);
    else if (message.type === 'datagram') this.datagrams.send(message, world);
    else if (message.type === 'udp') answer(this.datagrams.listen(message, world));
    else if (message.type === 'listen') answer(this.ports.listen(message.places, world));
    else if (message.type === 'console') answer(this.console.listen(message.path, world));
    else return false;
    return true;
  }
}

function succeeds(step: Promise<unknown>): Promise<boolean> {
  return step.then(
    () => true,
    () => false,
  );
}
