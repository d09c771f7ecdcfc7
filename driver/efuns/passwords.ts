/**
 * Password hashes and secure random bytes. scrypt runs in Node's thread pool, one hash at a time, which
 * leaves the other threads to the store. A hash is a PHC string and so carries its own parameters.
 */
import { randomBytes, scrypt, scryptSync, timingSafeEqual } from 'node:crypto';
import type { ScryptOptions } from 'node:crypto';
import type { Closure } from '../runtime/closure.ts';
import type { EfunDeclaration } from '../runtime/efun.ts';
import type { LpcObject } from '../runtime/object.ts';
import { vm } from '../runtime/vm.ts';
import { raise } from '../values/error.ts';
import { Bytes, read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { User } from '../world/users/user.ts';
import type { World } from '../world/world.ts';

interface Recipe {
  readonly logCost: number;
  readonly blockSize: number;
  readonly rounds: number;
  readonly salt: Buffer;
}

interface Job {
  readonly callback: Closure;
  readonly user: User | undefined;
}

/** 32 MiB for each hash. */
const STANDARD_COST = { logCost: 15, blockSize: 8, rounds: 3 };
const MOST_MEMORY = 2 ** 28;
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const MOST_WAITING = 1000;
const MOST_RANDOM_BYTES = 4096;
const HASH = /^\$scrypt\$ln=([1-9]\d?),r=([1-9]\d?),p=([1-9]\d?)\$([\w+/]{1,88})\$([\w+/]{43})$/;

function optionsOf({ logCost, blockSize, rounds }: Recipe): ScryptOptions {
  return { N: 2 ** logCost, r: blockSize, p: rounds, maxmem: 2 * MOST_MEMORY };
}

function derive(password: string, recipe: Recipe): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize('NFC'), recipe.salt, KEY_BYTES, optionsOf(recipe), (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );
}

async function hashOf(password: string): Promise<string> {
  const recipe = { ...STANDARD_COST, salt: randomBytes(SALT_BYTES) };
  return writeHash(recipe, await derive(password, recipe));
}

function writeHash(recipe: Recipe, derived: Buffer): string {
  const [salt, key] = [recipe.salt, derived].map((data) => data.toString('base64').replace(/=+$/, ''));
  return `$scrypt$ln=${recipe.logCost},r=${recipe.blockSize},p=${recipe.rounds}$${salt}$${key}`;
}

function readHash(hash: string): Recipe & { key: Buffer } {
  const match = HASH.exec(hash) ?? raise('Bad arg 2 to password_verify(): not a hash from password_hash().');
  const [logCost, blockSize, rounds] = match.slice(1, 4).map(Number);
  if (128 * blockSize * 2 ** logCost > MOST_MEMORY)
    raise('Bad arg 2 to password_verify(): the hash needs more than 256 MiB.');
  const [salt, key] = match.slice(4).map((text) => Buffer.from(text, 'base64'));
  return { logCost, blockSize, rounds, salt, key };
}

/** For `mudlark test`, which cannot wait: a hash that costs nothing, and so protects nothing. */
export function weakHashOf(password: string): string {
  const recipe = { logCost: 1, blockSize: 1, rounds: 1, salt: Buffer.from('test') };
  return writeHash(recipe, scryptSync(password.normalize('NFC'), recipe.salt, KEY_BYTES, optionsOf(recipe)));
}

/** For `mudlark test` too. */
export function verifyAtOnce(password: string, hash: string): boolean {
  const stored = readHash(hash);
  return scryptSync(password.normalize('NFC'), stored.salt, KEY_BYTES, optionsOf(stored)).equals(stored.key);
}

export function passwordEfuns(world: World): EfunDeclaration[] {
  let queue = Promise.resolve();
  const waiting = new Set<Job>();

  function finish(job: Job, result: Value): void {
    const { callback, user } = job;
    waiting.delete(job);
    user?.resume();
    if (world.ending.isShuttingDown) return;
    const answer = (): unknown => read(callback) !== 0 && callback.call([result]);
    if (user?.state === 'present') user.respond(answer);
    else world.evaluator.evaluate(answer);
  }

  function begin(callback: Closure, holder: LpcObject | undefined): Job {
    const job = { callback, user: world.users.userOf(holder) };
    waiting.add(job);
    job.user?.pause();
    return job;
  }

  function enqueue(efun: string, callback: Closure, work: () => Promise<Value>): void {
    world.master.require(efun);
    if (waiting.size >= MOST_WAITING) raise(`${efun}(): ${MOST_WAITING} passwords are waiting already.`);
    const job = begin(callback, vm.interactive);
    queue = queue.then(async () => {
      const result = await work().catch((error: Error) => {
        world.log.notice(`${efun}() failed: ${error.message}`);
        return 0;
      });
      finish(job, result);
    });
  }

  // No password goes into a snapshot, so those that still wait then fail.
  world.snapshots.keep({
    passwords: {
      get isBusy() {
        return waiting.size > 0;
      },
      saveState: () =>
        Array.from(waiting, ({ callback, user }) => [
          callback,
          user?.state === 'present' ? user.object : undefined,
        ]),
      restoreState: (jobs: Parameters<typeof begin>[]) => jobs.forEach((job) => begin(...job)),
      resume: () => [...waiting].forEach((job) => finish(job, 0)),
    },
  });

  return [
    {
      signature: 'void password_hash(string password, closure callback)',
      isAddition: true,
      doc: 'Works out a salted scrypt hash in the background, and calls the closure with it, or with 0 if the host has no memory for it. Until then the input and the prompt of this_interactive() wait; if still connected, that user is this_player() in the closure.',
      privilege: 'password_hash',
      run: (password: string, callback: Closure) =>
        enqueue('password_hash', callback, () => hashOf(password)),
    },
    {
      signature: 'void password_verify(string password, string hash, closure callback)',
      isAddition: true,
      doc: 'Checks a password against a result of password_hash(), in the background and in the same way. The closure gets 1 or 0.',
      privilege: 'password_verify',
      run(password: string, hash: string, callback: Closure) {
        const stored = readHash(hash);
        enqueue('password_verify', callback, async () =>
          Number(timingSafeEqual(await derive(password, stored), stored.key)),
        );
      },
    },
    {
      signature: 'bytes random_bytes(number count)',
      isAddition: true,
      doc: `Gives up to ${MOST_RANDOM_BYTES} bytes that cannot be predicted, unlike the results of random().`,
      run: (count: number) =>
        count >= 0 && count <= MOST_RANDOM_BYTES
          ? Bytes.from(randomBytes(count))
          : raise(`Bad arg 1 to random_bytes(): ${count} is not from 0 to ${MOST_RANDOM_BYTES}.`),
    },
  ];
}
