// Kills the driver at random moments during transfers, and audits the store and SQLite after each time.
// Usage: npm run test:crash -- [ROUNDS]
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Bank } from './bank.js';

const rounds = Number(process.argv[2] ?? 200);
assert.ok(Number.isInteger(rounds) && rounds > 0, 'ROUNDS is a positive whole number.');

async function kill(driver, milliseconds) {
  await sleep(milliseconds);
  driver.child.kill('SIGKILL');
  assert.equal(await driver.exitCode, null, `The driver ended by itself: ${driver.output}`);
}

const bank = new Bank();
try {
  let driver = await bank.start();
  let startTime = 0;
  for (let round = 1; round <= rounds; round++) {
    const { totalSeen, posted } = bank;
    const trading = bank.trade(driver);
    while ((bank.totalSeen === totalSeen || bank.posted === posted) && driver.child.exitCode === null)
      await sleep(5);
    await kill(driver, Math.random() * 400);
    await trading;
    // Now and then also while it recovers.
    if (round % 4 === 0) await kill(bank.launch(), startTime * (0.5 + Math.random() / 2));
    const began = performance.now();
    driver = await bank.start();
    startTime = performance.now() - began;
    await bank.audit(driver);
    if (round % 20 === 0 && round < rounds) console.log(`${round} rounds`);
  }
  console.log(
    `${rounds} rounds, ${bank.totalSeen} transfers and ${bank.posted} SQLite commits seen: none lost, none torn.`,
  );
} finally {
  await bank.close();
}
