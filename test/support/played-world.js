// The shipped game in a process of its own, with accounts that log in at no cost. For scripts and benchmarks.
import { execFileSync, spawn } from 'node:child_process';
import { scryptSync } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const MUDLARK_BIN = fileURLToPath(new URL('../../bin/mudlark', import.meta.url));
const PASSWORD = 'low water';
const SALT = Buffer.from('estuary');
const base64 = (bytes) => bytes.toString('base64').replaceAll('=', '');
const HASH = `$scrypt$ln=4,r=8,p=1$${base64(SALT)}$${base64(scryptSync(PASSWORD, SALT, 32, { N: 16 }))}`;

/** Numbers, plain strings, arrays and objects in the save format. */
export function saved(value) {
  if (Array.isArray(value)) return `({${value.map((item) => `${saved(item)},`).join('')}})`;
  if (typeof value !== 'object') return JSON.stringify(value);
  const pairs = Object.entries(value).map(([key, item]) => `"${key}":${saved(item)},`);
  return `([${pairs.join('')}])`;
}

export const account = (rank) => ({ rank, domains: [], created: 0, hash: HASH, version: 1 });

export class Connection {
  text = '';
  isClosed = false;
  #onChange = () => {};

  constructor(port) {
    this.socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
    this.socket.on('data', (data) => ((this.text += data.toString('latin1')), this.#onChange()));
    this.socket.on('close', () => ((this.isClosed = true), this.#onChange()));
  }

  /** Gives all that has come once the text is among it, or once the connection has ended. */
  async until(text) {
    while (!this.text.includes(text) && !this.isClosed)
      await new Promise((resolve) => (this.#onChange = resolve));
    const taken = this.text;
    this.text = '';
    return taken;
  }

  /** Gives the line's answer, which is known to be whole when a second command has been answered. */
  type(line) {
    this.socket.write(`${line}\r\nalias none\r\n`);
    return this.until('There is no such alias.');
  }
}

export class PlayedWorld {
  #root = mkdtempSync(join(tmpdir(), 'mudlark-'));
  folder = join(this.#root, 'world');
  output = '';
  child = undefined;

  /** `records` go into the store, by their keys. */
  constructor(records, binary = MUDLARK_BIN) {
    this.binary = binary;
    const entries = Object.entries(records).map(([key, value]) => ({
      key,
      value: `#3:2\n${saved(value)}\n`,
    }));
    const lines = [
      { format: 'mudlark-backup', version: 1 },
      ...entries,
      { end: true, entries: entries.length },
    ];
    const backup = join(this.#root, 'records.jsonl');
    writeFileSync(backup, lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
    execFileSync(process.execPath, [binary, 'init', this.folder]);
    execFileSync(process.execPath, [binary, 'restore', '--world', this.folder, backup]);
  }

  write(name, text) {
    const path = join(this.folder, 'mudlib', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }

  /** Gives the port once the game is ready, or undefined if it ends before. */
  start(...options) {
    const args = [...process.execArgv, this.binary, 'start', this.folder, '--port', '0', ...options];
    const child = (this.child = spawn(process.execPath, args, { timeout: 900_000, killSignal: 'SIGKILL' }));
    this.ended = once(child, 'close');
    this.output = '';
    return new Promise((resolve) => {
      const take = (data) => {
        this.output += data;
        if (this.output.includes('ready for users'))
          resolve((this.port = Number(/telnet \S+ (\d+)/.exec(this.output)[1])));
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', take);
      child.on('close', () => resolve(undefined));
    });
  }

  async logIn(name) {
    const connection = new Connection(this.port);
    await connection.until('What is your name?');
    connection.socket.write(`${name}\r\n${PASSWORD}\r\n`);
    const welcome = await connection.until('Exits:');
    if (connection.isClosed) throw new Error(`${name} cannot log in: ${welcome}\n${this.output}`);
    return connection;
  }

  async kill() {
    this.child?.kill('SIGKILL');
    await this.ended;
  }

  async close() {
    await this.kill();
    rmSync(this.#root, { recursive: true, force: true });
  }
}
