// Runs the mudlib in bank/ on the built driver, keeps it busy, and audits its store and its SQLite ledger.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const ACCOUNTS = 6;
const LEDGER_ROWS = 2 * 600;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export class Bank {
  folder = mkdtempSync(join(tmpdir(), 'mudlark-'));
  mudlib = join(this.folder, 'mudlib');
  store = join(this.folder, 'store');
  /** For each account, the most transfers that any client has been told of. */
  seen = Array(ACCOUNTS).fill(0);
  /** The last posting to the ledger that a client has been told of. */
  posted = 0;
  #drivers = new Set();

  constructor() {
    cpSync(here('bank'), this.mudlib, { recursive: true });
    cpSync(here('../../sys'), join(this.mudlib, 'sys'), { recursive: true });
  }

  get totalSeen() {
    return this.seen.reduce((sum, count) => sum + count);
  }

  /** `wrapper` is a command that runs the rest of its arguments. `ready` gives the port, unless it exits. */
  launch(wrapper = []) {
    const options = ['-m', this.mudlib, '-Mmaster', '--store', this.store, '-u-1', '127.0.0.1:0'];
    const [command, ...args] = [...wrapper, process.execPath, here('../../bin/mudlark'), ...options];
    const child = spawn(command, args, { timeout: 120_000, killSignal: 'SIGKILL' });
    const driver = { child, output: '', exitCode: once(child, 'close').then(([code]) => code) };
    this.#drivers.add(driver);
    driver.ready = new Promise((resolve) => {
      const take = (data) => {
        driver.output += data;
        if (driver.output.includes('ready for users'))
          resolve(Number(/telnet \S+ (\d+)/.exec(driver.output)[1]));
      };
      child.stdout.on('data', take);
      child.stderr.on('data', take);
      child.on('close', () => resolve(void this.#drivers.delete(driver)));
    });
    return driver;
  }

  async start(wrapper) {
    const driver = this.launch(wrapper);
    driver.port = (await driver.ready) ?? assert.fail(`The driver did not start: ${driver.output}`);
    return driver;
  }

  /** Sends one command after another. Gives the last line once the connection has ended. */
  async #talk(port, command) {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
    let last;
    const lines = createInterface({ input: socket, crlfDelay: Infinity }).on('error', () => {});
    lines.on('line', (line) => {
      const [word, account, count] = (last = line).split(' ');
      if (word === 'seen') this.seen[account] = Math.max(this.seen[account], Number(count));
      if (word === 'posted') this.posted = Number(account);
      if (word === 'done') socket.write(`${command()}\r\n`);
      if (word === 'audit') socket.destroy(void lines.removeAllListeners('line'));
    });
    socket.write(`${command()}\r\n`);
    await new Promise((resolve) => socket.on('close', resolve));
    return last;
  }

  /** A client for each account makes transfers, two more only read and one posts, until the driver ends. */
  trade({ port }) {
    const any = () => Math.floor(Math.random() * ACCOUNTS);
    const givers = this.seen.map((_, account) => () => `give ${account}`);
    const commands = [...givers, () => `look ${any()}`, () => `list ${any()}`, () => 'post'];
    return Promise.all(commands.map((command) => this.#talk(port, command)));
  }

  /** Throws if a transfer or a posting is there in part, or one that was seen is missing. */
  async audit({ port }, seen = this.seen) {
    const { accounts, receipts, ledger } = JSON.parse(
      (await this.#talk(port, () => 'audit')).slice('audit '.length),
    );
    const [[posting]] = ledger.postings;
    assert.deepEqual(ledger, { integrity: [['ok']], postings: [[posting, LEDGER_ROWS]] });
    assert.ok(posting >= this.posted, `Lost: posting ${this.posted} was seen, ${posting} is there.`);
    const counts = accounts.map(({ transfers = 0 }) => transfers);
    const balances = Array(ACCOUNTS).fill(0);
    counts.forEach((transfers, from) => {
      assert.ok(transfers >= seen[from], `Lost: ${seen[from]} transfers were seen, ${transfers} are there.`);
      for (let count = 1; count <= transfers; count++) {
        balances[from] -= count;
        balances[(from + 1 + (count % (ACCOUNTS - 1))) % ACCOUNTS] += count;
      }
    });
    assert.deepEqual(
      { balances: accounts.map(({ balance = 0 }) => balance), receipts },
      { balances, receipts: counts.flatMap((count, from) => (count ? `receipt/${from}/${count}` : [])) },
    );
  }

  async close() {
    for (const driver of this.#drivers) {
      driver.child.kill('SIGKILL');
      await driver.exitCode;
    }
    rmSync(this.folder, { recursive: true });
  }
}
