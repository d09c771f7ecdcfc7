/** Runs a mudlib until it shuts down. */
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Admin } from '../admin/admin.ts';
import { allEfuns } from '../efuns/index.ts';
import { showAddress } from '../net/sockets.ts';
import type { OpenPort } from '../net/sockets.ts';
import { Store } from '../store/store.ts';
import type { SignalName } from '../world/running/signals.ts';
import { BootError } from '../world/running/boot-error.ts';
import { World } from '../world/world.ts';
import { sizeYoungGeneration } from './engine/young-generation.ts';
import { VERSION } from './installation.ts';
import type { Invocation } from './options.ts';
import { prepareOutside } from './outside-settings.ts';

const SIGNALS: readonly SignalName[] = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2'];

function writePidFile(path: string): void {
  try {
    writeFileSync(path, `${process.pid}\n`);
  } catch (error) {
    throw new BootError(`Cannot write the pid file: ${(error as Error).message}.`);
  }
}

function howToConnect({ kind, address, port }: OpenPort): string {
  const host = address === '::' || address === '0.0.0.0' ? 'localhost' : address;
  if (kind === 'web') return `In a browser:  http://${showAddress(host, port)}/`;
  if (kind === 'tls') return `With TLS:      openssl s_client -connect ${showAddress(host, port)}`;
  if (kind === 'binary') return `For packets:   ${showAddress(host, port)}`;
  return `With a client: telnet ${host} ${port}`;
}

function announce({ log, users }: World): void {
  const ways = users.network.openPorts.map((port) => `  ${howToConnect(port)}\n`).join('');
  log.stdout(`${log.stamp()} Mudlark ${VERSION} is listening.\n${ways}`);
  // Start scripts and monitors wait for exactly these words.
  log.stdout(`${log.stamp()} LDMud ready for users.\n`);
  log.debug(`${log.stamp()} Mudlark ${VERSION} is ready for users.\n`);
}

/** Gives the exit code. Throws a BootError, a ListenError or a StoreError. */
export async function serve(invocation: Invocation): Promise<number> {
  const { config } = invocation;
  prepareOutside(config, invocation.passwords);
  const store = config.store === undefined ? undefined : await Store.open(config.store);
  const world = new World(config, { store });
  world.memory.onAllocation = (): void => sizeYoungGeneration(world.compilation.fromSource);
  const admin = new Admin(world, invocation.admin, VERSION);
  try {
    // First, so that a second driver on the same console stops before it has run any LPC.
    await admin.listen();
    await world.store?.start();
    return await play(world, admin, invocation);
  } finally {
    await admin.close();
    await world.store?.close();
  }
}

async function play(world: World, admin: Admin, { config, pidFile }: Invocation): Promise<number> {
  const masterFile = join(config.mudlib, `${world.master.name}.c`);
  if (!existsSync(masterFile))
    throw new BootError(
      `There is no master object ${masterFile}. Name the mudlib with -m and its master with -M.`,
    );
  if (pidFile !== undefined) writePidFile(resolve(config.mudlib, pidFile));
  world.efuns.define(allEfuns(world));
  // The master may send datagrams while it boots.
  await world.users.network.openUdp();
  world.startup.boot();
  if (world.ending.isShuttingDown) return world.ending.finished;

  world.signals.interrupt = (): void => void process.removeAllListeners('SIGINT').kill(process.pid, 'SIGINT');
  // Until here, a signal ends a boot that hangs.
  for (const name of SIGNALS)
    process.on(name, () => world.ending.isShuttingDown || world.signals.receive(name));
  await world.users.listen();
  process.on('uncaughtException', (error) => world.log.notice(`Driver bug: ${error.stack ?? String(error)}`));
  admin.start();
  announce(world);
  world.startup.start();
  return world.ending.finished;
}
