// Load on the chat world, where ten players share a room, so each `say` sends ten lines. Needs Linux's /proc.
//
//     npm run bench:load [-- cpu | busy | scale]
//
// `cpu` has 500 players talk, and compares the CPU time of a command with that of $LDMUD_BIN, which must be
// built for that many players. `busy` does the same with players that type again as soon as they have their
// answer. `scale` holds 1,000 and 10,000 connections, with and without MCCP.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Z_SYNC_FLUSH, zlibInflate, zlibInflateInit, ZStream } from 'pako';
import { median } from './support.js';

const RATE = Number(process.env.RATE ?? 2000);
const SECONDS = Number(process.env.SECONDS_PER_RUN ?? 10);
const WARM_UP_SECONDS = SECONDS / 2;
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const ROOM_SIZE = 10;
const CLOCK_TICK_MICROSECONDS = 10_000;
const WORDS = 'the tide is out and I have found a coin under those stairs come look at it before dark'.split(
  ' ',
);
/** Each command of `busy`, and a part of its answer. */
const BUSY_COMMANDS = { look: 'A long hall', 'ping the tide': 'pong the tide', 'say it is out': 'You say: ' };
const MUDLARK = resolve(process.env.MUDLARK_BIN ?? 'bin/mudlark');
const scratch = new Uint8Array(1 << 16);
const readBuffer = Buffer.alloc(1 << 16);

async function until(isDone, seconds) {
  for (const end = Date.now() + seconds * 1000; !isDone() && Date.now() < end;) await sleep(5);
  return isDone();
}

async function startDriver(binary) {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const mudlib = mkdtempSync(join(tmpdir(), 'mudlark-load-'));
  cpSync(new URL('chat', import.meta.url), mudlib, { recursive: true });
  const options =
    '-Mmaster --no-compat -u-1 -N --hostname localhost --hostaddr 127.0.0.1 --hard-malloc-limit 0';
  const child = spawn(binary, ['-m', mudlib, ...options.split(' '), String(port)]);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const stop = () => {
    process.off('exit', stop);
    child.kill('SIGKILL');
    rmSync(mudlib, { recursive: true, force: true });
  };
  process.on('exit', stop);
  if (!(await until(() => output.includes('ready for users'), 20))) throw new Error(`No start:\n${output}`);
  const proc = (name) => readFileSync(`/proc/${child.pid}/${name}`, 'utf8');
  return {
    port,
    stop,
    /** Of all threads, in user and kernel mode. */
    cpuMicroseconds() {
      const fields = proc('stat').split(') ')[1].split(' ');
      return (Number(fields[11]) + Number(fields[12])) * CLOCK_TICK_MICROSECONDS;
    },
    residentKilobytes: () => Number(/VmRSS:\s*(\d+)/.exec(proc('status'))[1]),
  };
}

class Player {
  text = '';
  inflater = undefined;
  isPlaying = false;
  /** When each unanswered `say` was sent. */
  sent = [];
  /** Takes what comes in place of `read()`. */
  listener = undefined;

  constructor(port, tally) {
    this.tally = tally;
    const onread = { buffer: readBuffer, callback: (size, data) => this.receive(data.subarray(0, size)) };
    this.socket = connect({ port, host: '127.0.0.1', noDelay: true, onread });
  }

  async expect(text) {
    if (!(await until(() => this.text.includes(text), 30)))
      throw new Error(`Expected ${JSON.stringify(text)}, got ${JSON.stringify(this.text)}`);
    this.text = '';
  }

  async logIn(isCompressed) {
    await this.expect('Welcome.\r\n> ');
    if (isCompressed) {
      this.socket.write('compress\r\n');
      await this.expect('> ');
      this.socket.write('\xff\xfd\x56', 'latin1');
      await this.expect('\xff\xfa\x56\xff\xf0');
      zlibInflateInit((this.inflater = new ZStream()));
    }
    this.isPlaying = true;
  }

  receive(data) {
    if (this.listener) this.listener(data);
    else this.read(data);
  }

  read(data) {
    const { inflater, tally } = this;
    if (!inflater) this.text += data.toString('latin1');
    else {
      Object.assign(inflater, { input: data, next_in: 0, avail_in: data.length });
      do {
        Object.assign(inflater, { output: scratch, next_out: 0, avail_out: scratch.length });
        zlibInflate(inflater, Z_SYNC_FLUSH);
        this.text += Buffer.from(scratch.buffer, 0, inflater.next_out).toString('latin1');
      } while (inflater.avail_out === 0);
    }
    if (!this.isPlaying) return;
    const lines = this.text.split('\n');
    this.text = lines.pop();
    for (const line of lines) {
      if (line.includes('You say: ')) tally.latencies.push(performance.now() - this.sent.shift());
      if (/(You say|Someone says): \d+ .*\.\r$/.test(line)) tally.lines++;
    }
  }
}

/** Sends at a steady rate, whether or not the answers keep up. Gives the number of commands. */
async function talk(players, tally, seconds) {
  Object.assign(tally, { lines: 0, latencies: [] });
  const total = RATE * seconds;
  const start = performance.now();
  for (let count = 0; count < total; await sleep(1)) {
    for (const due = Math.min(total, ((performance.now() - start) * RATE) / 1000); count < due; count++) {
      const player = players[(count * 7919) % players.length];
      const words = Array.from(
        { length: 8 },
        (_, index) => WORDS[(count * (index + 3) + index) % WORDS.length],
      );
      player.sent.push(performance.now());
      player.socket.write(`say ${count} ${words.join(' ')}.\r\n`);
    }
  }
  await until(() => tally.lines >= total * ROOM_SIZE, 30);
  return total;
}

async function withPlayers(binary, count, isCompressed, use) {
  const driver = await startDriver(binary);
  const idle = driver.residentKilobytes();
  const tally = {};
  const players = [];
  try {
    // LDMud accepts slowly and keeps a short queue.
    const batchSize = binary === MUDLARK ? 100 : 5;
    while (players.length < count) {
      const batch = Array.from({ length: batchSize }, () => new Player(driver.port, tally));
      players.push(...batch);
      await Promise.all(batch.map((player) => player.logIn(isCompressed)));
    }
    return await use({ driver, idle, players, tally });
  } finally {
    for (const { socket } of players) socket.destroy();
    driver.stop();
  }
}

/** Each player repeats a command as soon as it is answered. Gives how many were. */
async function repeat(players, command, seconds) {
  const [line, answer] = [`${command}\r\n`, Buffer.from(BUSY_COMMANDS[command])];
  let [count, playing, isOver] = [0, players.length, false];
  for (const player of players) {
    player.listener = (data) => {
      if (!data.includes(answer)) return;
      count++;
      if (isOver) playing--;
      else player.socket.write(line);
    };
    player.socket.write(line);
  }
  await sleep(seconds * 1000);
  isOver = true;
  if (!(await until(() => playing === 0, 30))) throw new Error(`${playing} players got no answer.`);
  return count;
}

/** The CPU time of each of the busy commands. */
function measureBusy(binary) {
  return withPlayers(binary, 500, false, async ({ driver, players }) => {
    const costs = [];
    for (const command of Object.keys(BUSY_COMMANDS)) {
      await repeat(players, command, WARM_UP_SECONDS / 3);
      const before = driver.cpuMicroseconds();
      const count = await repeat(players, command, SECONDS / 3);
      costs.push((driver.cpuMicroseconds() - before) / count);
    }
    return costs;
  });
}

function measure(binary, count, isCompressed) {
  return withPlayers(binary, count, isCompressed, async ({ driver, idle, players, tally }) => {
    await talk(players, tally, WARM_UP_SECONDS);
    const [cpuBefore, start] = [driver.cpuMicroseconds(), performance.now()];
    const commands = await talk(players, tally, SECONDS);
    const latencies = tally.latencies.sort((a, b) => a - b);
    return {
      rate: (commands * 1000) / (performance.now() - start),
      cpu: (driver.cpuMicroseconds() - cpuBefore) / commands,
      p50: latencies[Math.floor(latencies.length * 0.5)],
      p99: latencies[Math.floor(latencies.length * 0.99)],
      kilobytes: (driver.residentKilobytes() - idle) / count,
      lost: commands * ROOM_SIZE - tally.lines,
    };
  });
}

function report(name, count, isCompressed, { rate, cpu, p50, p99, kilobytes, lost }) {
  const figures = [
    rate.toFixed(0),
    cpu.toFixed(0),
    p50.toFixed(2),
    p99.toFixed(2),
    kilobytes.toFixed(1),
    lost,
  ];
  console.log(`| ${[name, count, isCompressed ? 'on' : 'off', ...figures].join(' | ')} |`);
  if (lost !== 0) process.exitCode = 1;
}

const parts = process.argv.length > 2 ? process.argv.slice(2) : ['busy', 'cpu', 'scale'];
console.log(`${cpus().length} x ${cpus()[0].model}, Node.js ${process.versions.node}\n`);
const drivers = Object.entries({ Mudlark: MUDLARK, LDMud: process.env.LDMUD_BIN }).filter(
  ([, binary]) => binary,
);

if (parts.includes('busy')) {
  const runs = drivers.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [, binary]] of drivers.entries()) runs[index].push(await measureBusy(binary));
  }
  console.log(`| CPU us/command | ${drivers.map(([name]) => name).join(' | ')} |`);
  console.log(`|${' --- |'.repeat(drivers.length + 1)}`);
  Object.keys(BUSY_COMMANDS).forEach((command, index) => {
    const costs = runs.map((own) => median(own.map((run) => run[index])).toFixed(1));
    console.log(`| ${[command.split(' ')[0], ...costs].join(' | ')} |`);
  });
  console.log();
}

if (parts.includes('cpu') || parts.includes('scale')) {
  console.log(
    '| Driver | Connections | MCCP | Commands/s | CPU us/command | p50 ms | p99 ms | KiB/connection | Lines lost |',
  );
  console.log(`|${' --- |'.repeat(9)}`);
}

if (parts.includes('cpu')) {
  const runs = drivers.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, [, binary]] of drivers.entries()) runs[index].push(await measure(binary, 500, false));
  }
  drivers.forEach(([name], index) => {
    const middle = runs[index].sort((a, b) => a.cpu - b.cpu)[ROUNDS >> 1];
    report(name, 500, false, { ...middle, lost: runs[index].reduce((sum, run) => sum + run.lost, 0) });
  });
}

if (parts.includes('scale')) {
  for (const count of [1000, 10_000]) {
    for (const isCompressed of [false, true])
      report('Mudlark', count, isCompressed, await measure(MUDLARK, count, isCompressed));
  }
}
