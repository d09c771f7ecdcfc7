/** The shipped game in this process, on lines in memory, so that it can be restarted after every command. */
import crypto from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { readWorldArguments } from '../../driver/cli/world-settings.ts';
import { allEfuns } from '../../driver/efuns/index.ts';
import { readSnapshot, withFile } from '../../driver/world/snapshot/file.ts';
import { World } from '../../driver/world/world.ts';
import { FakeClock } from '../support/clock.ts';
import { replaceBuiltins } from '../support/replace.ts';
import { openStore } from '../support/store.ts';

const nothing = () => {};

class MemoryLine {
  line = this;
  backlog = 0;
  received = '';
  receiver;
  pause = nothing;
  resume = nothing;
  whenClosed = nothing;
  setFarewell = nothing;

  constructor(readonly id: number) {}

  write(data, onWritten) {
    this.received += Buffer.from(data, 'latin1').toString('latin1');
    onWritten?.();
  }

  close() {
    this.received += '(closed)';
  }
}

export async function openMovingGame(folder: string) {
  const { scrypt } = crypto;
  replaceBuiltins(crypto, {
    scrypt: (password, salt, size, _, done) => scrypt(password, salt, size, { N: 16 }, done),
  });
  const options = [folder, '--random-seed', '7', '--program-cache', join(tmpdir(), 'game-programs')];
  let store = await openStore(readWorldArguments(options).config.store);
  const clock = new FakeClock();
  const lines = new Map<number, MemoryLine>();
  const lineOf = (id) => lines.get(id) ?? lines.set(id, new MemoryLine(id)).get(id);
  const exchange = { connecting: 0, isBusy: false, claim: lineOf, close: async () => {} };

  function build(bootTime?: number) {
    const print = (text) => void (game.printed += text);
    const { config } = readWorldArguments(options);
    game.world = new World(config, { store, clock, exchange, bootTime, stdout: print, stderr: print });
    game.world.defineEfuns(allEfuns(game.world));
    return game.world;
  }

  /** Waits until all input is dealt with, and all output has left. */
  async function settle() {
    for (let round = 0; round < 2; round++) {
      await nextTurn();
      await game.world.snapshots.whenCalm(nothing);
      await store.settled();
    }
  }

  const game = {
    world: undefined,
    printed: '',
    boot() {
      build().boot();
      game.world.start();
    },
    resume(path: string) {
      const file = withFile(path, 'r', readSnapshot);
      clock.stall(Math.max(0, file.header.takenAt - Math.floor(clock.now() / 1000)));
      build(file.header.bootTime).snapshots.restore(file);
      game.world.restarts.resume();
      game.world.start();
    },
    async restart() {
      const path = join(folder, 'data/snapshot');
      await game.world.restarts.snapshot(path, false);
      game.world.restarts.retire();
      game.world.log.close();
      await store.close();
      store = await openStore(store.folder);
      game.resume(path);
    },
    /** A text is typed on that line, which connects if it is new. A number lets seconds pass. Gives what each line got. */
    async step(id: number, input: string | number) {
      if (!lines.has(id))
        game.world.users.welcome(lineOf(id), {
          address: '127.0.0.1',
          port: id,
          localPort: 23,
          kind: 'accepted',
        });
      if (typeof input === 'number') clock.advance(input);
      else lineOf(id).receiver.onData(Buffer.from(`${input}\r\n`));
      await settle();
      return Array.from(lines.values(), (line) => [line.received, (line.received = '')][0]);
    },
  };
  onTestFinished(() => game.world?.log.close());
  return game;
}
