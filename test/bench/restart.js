// The pause of a restart, as a player feels it, and what a supervisor costs. Needs Linux's /proc.
//
//     npm run bench:restart [-- games | scale | cost]
//
// `games` takes $MG_MUDLIB and $UNITOPIA_MUDLIB. The pause is the longest wait of a client that types without rest.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, renameSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect as connectTls } from 'node:tls';
import { MORGENGRAUEN } from './morgengrauen.js';
import { Player } from './player.js';
import { cpuMicroseconds } from './processes.js';
import { ask, SUPERVISED } from './supervised.js';
import { figure, here, machine, median, MUDLARK, printHead, printRow, withDriver, words } from './support.js';
import { UNITOPIA } from './unitopia.js';

const TURNS = Number(process.env.TURNS ?? 3);
const CONNECTIONS = 1000;
const [TALKERS, COMMANDS_A_SECOND, SECONDS] = [500, 2000, 4];
const MIB = 2 ** 20;

/** Gives the longest wait for `roundTrip()` during a restart, and the time until the console's answer. */
async function timeRestart(run, roundTrip) {
  const start = performance.now();
  let whole;
  const restarting = ask(run, 'restart').then(() => (whole = performance.now() - start));
  let pause = 0;
  do {
    const sent = performance.now();
    await roundTrip();
    pause = Math.max(pause, performance.now() - sent);
    await sleep(5);
  } while (whole === undefined);
  await restarting;
  return { pause, whole };
}

async function printRestarts(title, run, roundTrip) {
  const turns = [];
  for (let turn = 0; turn < TURNS; turn++) turns.push(await timeRestart(run, roundTrip));
  const { objects, users } = await ask(run, 'status');
  const { bytes } = await ask(run, 'snapshot ../snapshot');
  const [pause, whole] = ['pause', 'whole'].map((name) =>
    figure(median(turns.map((turn) => turn[name])), ' ms'),
  );
  printRow(
    title,
    objects,
    String(users),
    figure(bytes / MIB, ' MiB'),
    pause,
    whole,
    figure(run.bytes('VmRSS') / 1e6, ' MB'),
  );
}

const printRestartHead = () =>
  printHead('World', 'Objects', 'Connections', 'Snapshot', 'Pause', 'Whole restart', 'Supervisor');

async function games() {
  printRestartHead();
  for (const game of [MORGENGRAUEN, UNITOPIA].filter(({ variable }) => process.env[variable])) {
    const options = `-Msecure/master -E 1500000 ${SUPERVISED}`;
    await withDriver(
      MUDLARK,
      { source: process.env[game.variable], options, prepare: game.prepare },
      async (run) => {
        await run.expect(/ready for users/);
        const everyone = [];
        const arrive = async () => {
          const player = new Player(run, []);
          everyone.push(player);
          return player.read(game.question).then(() => player);
        };
        await game.gather(await arrive(), arrive);
        const commands = game.commands(everyone);
        const playOne = () => {
          const [player, command, expected] = commands.next().value;
          return player.send(command, expected);
        };
        for (let count = 0; count < 1000; count++) await playOne();
        await printRestarts(game.title, run, playOne);
        for (const { socket } of everyone) socket.destroy();
      },
    );
  }
}

async function connectMany(count, open) {
  const sockets = [];
  while (sockets.length < count) {
    const batch = Array.from({ length: 50 }, () => open().on('error', () => {}));
    await Promise.all(batch.map((socket) => once(socket, 'data')));
    sockets.push(...batch);
  }
  return sockets;
}

const plainly = (run) => () => connect({ port: run.port, host: '127.0.0.1', noDelay: true });
const ping = (socket) => (socket.write('ping 1\r\n'), once(socket, 'data'));

function withThings(mudlib) {
  renameSync(join(mudlib, 'master.c'), join(mudlib, 'chat.c'));
  cpSync(here('restart'), mudlib, { recursive: true });
}

async function scale() {
  printRestartHead();
  for (const things of [95_000, 950_000]) {
    const setting = { source: here('chat'), options: `-Mmaster -E0 ${SUPERVISED}`, prepare: withThings };
    await withDriver(MUDLARK, setting, async (run) => {
      await run.expect(/ready for users/);
      await ask(run, `eval master()->fill(${things})`);
      const sockets = await connectMany(CONNECTIONS, plainly(run));
      await printRestarts('Chat, with things', run, () => ping(sockets[0]));
      await Promise.all(sockets.map(ping));
      for (const socket of sockets) socket.destroy();
    });
  }
}

function withCertificate(mudlib) {
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem';
  execFileSync('openssl', words(request), { cwd: mudlib, stdio: 'ignore' });
}

/** Microseconds of CPU for a command, of both processes together. */
function commandCost(isSupervised, isTls) {
  const options = `-Mmaster --tls-port 0 ${SUPERVISED} ${isSupervised ? '' : '--no-supervise'}`;
  return withDriver(MUDLARK, { source: here('chat'), options, prepare: withCertificate }, async (run) => {
    const [, port] = await run.expect(/-connect \S+:(\d+)[^]*ready for users/);
    const overTls = () => connectTls({ port: Number(port), host: '127.0.0.1', rejectUnauthorized: false });
    const sockets = await connectMany(TALKERS, isTls ? overTls : plainly(run));
    const measure = async () => [cpuMicroseconds(run.child.pid), (await ask(run, 'status')).commands];
    let sent = 0;
    const talk = async (seconds) => {
      for (
        const start = performance.now(), first = sent;
        performance.now() < start + seconds * 1000;
        await sleep(1)
      )
        while (sent - first < ((performance.now() - start) * COMMANDS_A_SECOND) / 1000)
          sockets[(sent++ * 7) % TALKERS].write(
            ['look\r\n', 'ping the tide\r\n', 'say it is out\r\n'][sent % 3],
          );
    };
    await talk(SECONDS / 2);
    const before = await measure();
    await talk(SECONDS);
    const [cpu, commands] = (await measure()).map((value, index) => value - before[index]);
    const memory = run.bytes('VmRSS');
    for (const socket of sockets) socket.destroy();
    return { micros: cpu / commands, memory };
  });
}

async function cost() {
  printHead('Clients', 'Alone', 'Supervised', 'Ratio', 'Supervisor');
  for (const isTls of [false, true]) {
    const turns = [];
    for (let turn = 0; turn < TURNS; turn++)
      turns.push([await commandCost(false, isTls), await commandCost(true, isTls)]);
    const of = (read) => median(turns.map(([alone, supervised]) => read(alone, supervised)));
    printRow(
      isTls ? 'TLS' : 'Telnet',
      figure(
        of((alone) => alone.micros),
        ' us',
      ),
      figure(
        of((_, supervised) => supervised.micros),
        ' us',
      ),
      figure(
        of((alone, supervised) => supervised.micros / alone.micros),
        'x',
      ),
      figure(
        of((_, supervised) => supervised.memory / 1e6),
        ' MB',
      ),
    );
  }
}

console.log(machine());
for (const [name, part] of Object.entries({ games, scale, cost }))
  if (process.argv.length === 2 || process.argv.includes(name)) await part();
