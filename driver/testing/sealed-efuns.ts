/** What takes the place of the efuns that would reach out of a test, or wait for the event loop. */
import { NC_ECONNREFUSED } from '../constants/comm.ts';
import { verifyAtOnce, weakHashOf } from '../efuns/passwords.ts';
import type { Closure } from '../runtime/closure.ts';
import type { EfunDeclaration } from '../runtime/efun.ts';
import { vm } from '../runtime/vm.ts';
import { read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { World } from '../world/world.ts';

/** Databases look empty, and never call back. A master might give up its start if they refused. */
const DATABASE_EFUN = /^(db|pg)_(?!conv_string)/;
const DATABASE_SUCCESSES = ['db_connect', 'db_exec', 'db_close'];

/** `later` runs a job once the running evaluation has ended. */
export function sealed(
  efuns: readonly EfunDeclaration[],
  { evaluator, master, users }: Pick<World, 'evaluator' | 'master' | 'users'>,
  later: (job: () => void) => void,
): EfunDeclaration[] {
  function answer(efun: string, callback: Closure, result: Value): void {
    master.require(efun);
    const user = users.userOf(vm.interactive);
    const call = (): unknown => read(callback) !== 0 && callback.call([result]);
    user?.pause();
    later(() => {
      user?.resume();
      if (user?.state === 'present') user.respond(call);
      else evaluator.evaluate(call);
    });
  }

  const replacements = new Map<string, EfunDeclaration['run']>([
    ['db_handles', () => []],
    [
      'net_connect',
      (host: string, port: number) => (master.require('net_connect', host, port), NC_ECONNREFUSED),
    ],
    [
      'password_hash',
      (password: string, callback: Closure) => answer('password_hash', callback, weakHashOf(password)),
    ],
    [
      'password_verify',
      (password: string, hash: string, callback: Closure) =>
        answer('password_verify', callback, Number(verifyAtOnce(password, hash))),
    ],
  ]);

  return efuns.map((efun) => {
    const name = /(\w+)\(/.exec(efun.signature)?.[1] ?? '';
    const pretence = DATABASE_EFUN.test(name) ? (): boolean => DATABASE_SUCCESSES.includes(name) : undefined;
    return { ...efun, run: replacements.get(name) ?? pretence ?? efun.run };
  });
}
