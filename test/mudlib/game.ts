/** The shipped game, played through sockets: in this process on a fake clock, or as `mudlark start`. */
import { spawn } from 'node:child_process';
import crypto from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { namesBelow } from '../../driver/cli/upgrade/disk.ts';
import { makeWorld } from '../../driver/cli/world-commands.ts';
import { readWorldArguments } from '../../driver/cli/world-settings.ts';
import { allEfuns } from '../../driver/efuns/index.ts';
import { World } from '../../driver/world/world.ts';
import { Client, eventually } from '../support/client.ts';
import { FakeClock } from '../support/clock.ts';
import { BRIEF_MUDLARK } from '../support/driver.ts';
import { writeFiles } from '../support/files.ts';
import { replaceBuiltins } from '../support/replace.ts';
import { openStore, scratchFolder } from '../support/store.ts';

export const PASSWORD = 'low water';
const PROMPT_MARK = '\xff\xf9';
/** DO TIMING-MARK, and its refusal. That comes once all that was sent before it is answered. */
const [QUESTION, REFUSAL] = ['\xff\xfd\x06', '\xff\xfc\x06'];
/** The prompts that followed unasked text. */
const EARLIER_PROMPTS = /(?<=^|\n)[^\n\xff]*\xff\xf9(?=[^]*\xff\xf9)/g;
const TELNET = /\xff\xfa[^]*?\xff\xf0|\xff[\xfb-\xfe][^]|\xff\xf9/g;

export class Player {
  /** The last answer with its telnet codes and line breaks. */
  raw = '';

  constructor(readonly client: Client) {}

  /** All up to the next prompt, as one line. */
  answer = () => this.takeUpTo(PROMPT_MARK);

  /** What has come before the line, and its answer with the prompt, as one line. */
  type(line: string): Promise<string> {
    this.client.send(Buffer.from(`${line}\r\n`).toString('latin1') + QUESTION);
    return this.takeUpTo(REFUSAL);
  }

  private async takeUpTo(mark: string): Promise<string> {
    const { client } = this;
    const signal = AbortSignal.timeout(20_000);
    while (!client.received.includes(mark))
      await once(client.socket, 'data', { signal }).catch(() =>
        expect.fail(`No prompt after: ${client.received}`),
      );
    const end = client.received.indexOf(mark) + mark.length;
    [this.raw, client.received] = [
      client.received.slice(0, end).replace(REFUSAL, ''),
      client.received.slice(end),
    ];
    const text = this.raw.replace(EARLIER_PROMPTS, '').replace(TELNET, '');
    return Buffer.from(text, 'latin1').toString().replace(/\s+/g, ' ').trimStart();
  }

  /** What has come since the last prompt. */
  heard = () => this.type('');

  /** Types each line, and checks its answer if one is given. */
  async play(...steps: (string | [line: string, answer: string | RegExp])[]): Promise<void> {
    for (const step of steps) {
      if (typeof step === 'string') await this.type(step);
      else {
        const [line, answer] = step;
        expect('', `What "${line}" expects is also true of no answer`).not.toMatch(answer);
        expect(await this.type(line), line).toMatch(answer);
      }
    }
  }
}

let madeFiles: [name: string, data: Buffer][] | undefined;

/** What `mudlark init` makes. Writing its files again takes a fraction of the time. */
export function newWorld(): string {
  const folder = scratchFolder();
  if (madeFiles) {
    writeFiles(folder, madeFiles);
    mkdirSync(join(folder, 'data'), { mode: 0o700 });
  } else {
    makeWorld(folder);
    madeFiles = namesBelow(folder).map((name) => [name, readFileSync(join(folder, name))]);
  }
  return folder;
}

/** Without the town's Athena-style scripts. Compiling them, and their compiler, is more than half of a start. */
export function quietWorld(): string {
  const folder = newWorld();
  rmSync(join(folder, 'mudlib/domains/estuary/scripts.conf'));
  return folder;
}

function doors(folder: string, port: number, printed: () => string) {
  async function connect(negotiation = '') {
    const player = new Player((await Client.connect(port)).send(negotiation));
    expect(await player.answer()).toContain('What is your name?');
    return player;
  }

  /** Signs up if need be. */
  async function logIn(name: string, negotiation = '') {
    const player = await connect(negotiation);
    if ((await player.type(name)).includes('Choose a password')) await player.type(PASSWORD);
    return Object.assign(player, { welcome: await player.type(PASSWORD) });
  }

  const claimCode = () => /claim (\w+)/.exec(printed())?.[1];

  async function logInAdmin() {
    const admin = await logIn('maud');
    await admin.play([`claim ${claimCode()}`, 'You are now an admin'], 'screen 200 1000');
    return admin;
  }

  async function logInWizard(admin: Player, name: string) {
    const wizard = await logIn(name);
    await admin.play([`promote ${name}`, 'rank of wizard']);
    await wizard.play('screen 200 1000');
    return wizard;
  }

  const write = (name: string, text: string | Buffer) => writeFiles(join(folder, 'mudlib'), [[name, text]]);

  return { folder, connect, logIn, logInAdmin, logInWizard, claimCode, write, printed };
}

/** The real cost of a hash is paid in the tests of the efuns, and by the spawned games. */
function cheapenHashes() {
  const { scrypt } = crypto;
  replaceBuiltins(crypto, {
    scrypt: (password, salt, size, _, done) => scrypt(password, salt, size, { N: 16 }, done),
  });
}

/** Compiling the mudlib would be most of a test. */
const sharedCache = () => ['--program-cache', join(tmpdir(), 'game-programs')];

export const startGame = (folder = newWorld(), ...options: string[]) =>
  startGameAt(undefined, folder, ...options);

export const startQuietGame = (...options: string[]) => startGame(quietWorld(), ...options);

/** `now` is what the clock shows at the start. */
export async function startGameAt(now: number | undefined, folder: string, ...options: string[]) {
  cheapenHashes();
  const { config } = readWorldArguments([folder, '--port', '0', ...sharedCache(), ...options]);
  const store = await openStore(config.store);
  const clock = new FakeClock();
  if (now) clock.stall((now - clock.now()) / 1000);
  let printed = '';
  const print = (text: string) => void (printed += text);
  const world = new World(config, { store, clock, stdout: print, stderr: print });
  const stop = () => (world.isShuttingDown || world.shutdown(0), world.finished);
  onTestFinished(async () => {
    await stop();
    // A guard that fails refuses too, and so would pass its test.
    expect(printed).not.toMatch(/(Bad (arg|return type|type)).*\n.* program: secure\/master|Driver bug/);
  });
  await world.store?.start();
  world.defineEfuns(allEfuns(world));
  world.boot();
  await world.users.listen();
  world.start();
  const booted = printed.length;
  return {
    ...doors(folder, world.users.ports[0], () => printed),
    world,
    store,
    stop,
    wait: (seconds: number) => clock.advance(seconds),
    /** Errors and warnings since the start. */
    complaints: () => printed.slice(booted),
  };
}

export async function spawnGame(folder: string) {
  const child = spawn(process.execPath, [...BRIEF_MUDLARK, 'start', folder, '--port', '0']);
  const exitCode = once(child, 'close').then(([code]) => code);
  onTestFinished(async () => void (child.kill('SIGKILL') && (await exitCode)));
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (printed += data));
  await eventually(() => expect(printed).toContain('ready for users'));
  const kill = (signal: NodeJS.Signals) => (child.kill(signal), exitCode);
  return { ...doors(folder, Number(/telnet \S+ (\d+)/.exec(printed)?.[1]), () => printed), kill };
}
