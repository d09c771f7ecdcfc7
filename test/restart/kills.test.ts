import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { eventually } from '../support/client.ts';
import { isRunning, makePlace, startSupervised } from './support.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 24);
const KEYS = ['a', 'b', 'c'];

function childrenOf(pid: number): number[] {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, 'latin1').split(' ').filter(Boolean).map(Number);
}

test(
  'kills at random moments of a handover lose nothing that was confirmed',
  { tags: ['soak'], timeout: 600_000 },
  async () => {
    const place = makePlace();
    const seen = new Map(KEYS.map((key) => [key, 0]));
    const faults = [];
    let game, clients;

    async function start() {
      game = await startSupervised(['--store', join(place.data, 'store')], place);
      clients = await Promise.all(KEYS.map(() => game.telnet()));
      // Each client adds for as long as it gets answers, and again after a new login.
      KEYS.forEach((key, index) => {
        const client = clients[index];
        client.socket.on('data', () => {
          const lines = client.received.split('\r\n');
          client.received = lines.pop();
          for (const line of lines.map((each) => each.replace(/^(> )*/, ''))) {
            if (/^-?\d+$/.test(line) && Number(line) <= seen.get(key))
              faults.push(`${key}: ${line} after ${seen.get(key)}`);
            if (/^\d+$/.test(line)) seen.set(key, Number(line));
          }
        });
        const timer = setInterval(
          () => (client.isClosed ? clearInterval(timer) : client.send(`add ${key}\r\n`)),
          5,
        );
      });
      await clients[0].send('listen\r\n');
    }

    async function progress() {
      const before = new Map(seen);
      await eventually(() =>
        expect(
          KEYS.filter((key) => seen.get(key) <= before.get(key) + 3),
          game.printed,
        ).toEqual([]),
      );
    }

    await start();
    await progress();
    const { pause_ms: pause } = await game.restart();
    for (let round = 0; round < ROUNDS; round++) {
      const old = await game.worldPid();
      clients[0].send('listen\r\n');
      const paused = new Promise((resolve) =>
        clients[0].socket.on('data', (data) => data.includes('pause') && resolve()),
      );
      const restarting = game.restart().catch(() => {});
      // Most of a restart is the new driver's start, in which little can go wrong.
      await (round % 4 === 3
        ? sleep(Math.random() * 300)
        : Promise.race([paused, restarting]).then(() => sleep(Math.random() * 1.5 * pause)));
      const worlds = childrenOf(game.child.pid);
      const victim = [old, worlds.find((pid) => pid !== old), game.child.pid][round % 3];
      if (victim && isRunning(victim)) process.kill(victim, 'SIGKILL');
      await restarting;
      if (victim === game.child.pid) await start();
      await progress();
      await progress();
      expect(clients.filter((client) => client.isClosed)).toEqual([]);
      expect(faults).toEqual([]);
      expect(game.printed).not.toContain('Driver bug');
    }
  },
);
