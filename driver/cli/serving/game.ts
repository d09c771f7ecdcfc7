/** A world together with what a process adds to it: the admin's servers, signals, and the words at the start. */
import { Admin } from '../../admin/admin.ts';
import { Door } from '../../debugger/door.ts';
import { allEfuns } from '../../efuns/index.ts';
import type { Line, Survivor } from '../../net/exchange.ts';
import { showAddress } from '../../net/listeners.ts';
import type { OpenPort } from '../../net/sockets.ts';
import type { Store } from '../../store/store.ts';
import { SupervisedExchange } from '../../supervisor/ward/exchange.ts';
import type { Uplink } from '../../supervisor/ward/uplink.ts';
import type { SignalName } from '../../world/running/signals.ts';
import { World } from '../../world/world.ts';
import { sizeYoungGeneration } from '../engine/young-generation.ts';
import { VERSION } from '../installation.ts';
import type { Invocation } from '../options.ts';

const SIGNALS: readonly SignalName[] = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'];
/** What a client has sent while there was no world arrives within this time, and is no answer to the login. */
const STALE_INPUT_MILLISECONDS = 100;

function howToConnect({ kind, address, port }: OpenPort): string {
  const host = address === '::' || address === '0.0.0.0' ? 'localhost' : address;
  if (kind === 'web') return `In a browser:  http://${showAddress(host, port)}/`;
  if (kind === 'tls') return `With TLS:      openssl s_client -connect ${showAddress(host, port)}`;
  if (kind === 'binary') return `For packets:   ${showAddress(host, port)}`;
  return `With a client: telnet ${host} ${port}`;
}

export class Game {
  readonly world: World;
  readonly admin: Admin;
  readonly exchange: SupervisedExchange | undefined;
  private readonly door: Door | undefined;

  constructor(
    { config, admin }: Invocation,
    readonly uplink: Uplink | undefined,
    store: Store | undefined,
    bootTime: number | undefined,
  ) {
    const exchange = (this.exchange = uplink && new SupervisedExchange(uplink));
    const world = (this.world = new World(config, { store, exchange, bootTime }));
    world.memory.onAllocation = (): void => sizeYoungGeneration(world.compilation.fromSource);
    world.efuns.define(allEfuns(world));
    this.door = admin.console === undefined ? undefined : new Door(world, admin.console);
    this.admin = new Admin(world, admin, VERSION, uplink, this.door && [this.door.command]);
    if (uplink) world.restarts.askSupervisor = (): void => uplink.send({ type: 'restart' });
    if (exchange) exchange.onSurvivor = (line, survivor): void => this.rescue(line, survivor);
  }

  /** Until this, a signal ends a boot that hangs. */
  catchSignals(): void {
    const { ending, signals } = this.world;
    signals.interrupt = (): void => void process.removeAllListeners('SIGINT').kill(process.pid, 'SIGINT');
    for (const name of SIGNALS) process.on(name, () => ending.isShuttingDown || signals.receive(name));
  }

  /** For a world that has booted or been restored, and has its ports. */
  open(): void {
    const { admin, uplink, world } = this;
    process.on('uncaughtException', (error) =>
      world.log.notice(`Driver bug: ${error.stack ?? String(error)}`),
    );
    admin.start();
    uplink?.send({ type: 'serving' });
    world.startup.start();
  }

  announce(): void {
    const { log, users } = this.world;
    const ways = users.network.openPorts.map((port) => `  ${howToConnect(port)}\n`).join('');
    log.stdout(`${log.stamp()} Mudlark ${VERSION} is listening.\n${ways}`);
    // Start scripts and monitors wait for exactly these words.
    log.stdout(`${log.stamp()} LDMud ready for users.\n`);
    log.debug(`${log.stamp()} Mudlark ${VERSION} is ready for users.\n`);
  }

  async close(): Promise<void> {
    this.door?.close();
    await this.admin.close();
    await this.world.store?.close();
  }

  private rescue(line: Line, { peer, compressionOption }: Survivor): void {
    const { users } = this.world;
    const transport = users.network.rescue(line, peer);
    const timer = setTimeout(
      () => users.welcome(transport, peer, compressionOption),
      STALE_INPUT_MILLISECONDS,
    );
    transport.receiver = { onData() {}, onEnd: () => (clearTimeout(timer), transport.close()) };
  }
}
