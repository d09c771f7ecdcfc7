/** Requests to the external request demon. Without one they give 0, as in an LDMud that runs with `-N`. */
import { ERQ_CB_STRING } from '../constants/erq.ts';
import { isCallable } from '../runtime/callback.ts';
import type { Closure } from '../runtime/closure.ts';
import type { EfunDeclaration } from '../runtime/efun.ts';
import type { LpcObject } from '../runtime/object.ts';
import { raise } from '../values/error.ts';
import type { Bytes, Int, Value } from '../values/value.ts';
import type { World } from '../world/world.ts';
import { bytesOf } from './connections/users.ts';
import { lowByte } from './text/encodings.ts';

function attach({ erq, master, users }: World, demon: LpcObject | string, replaces: Int): boolean {
  if (typeof demon !== 'string' && !users.isInteractive(demon))
    raise('Bad arg 1 to attach_erq_demon(): object is not interactive.');
  if (typeof demon === 'string' && /[/\0]/.test(demon))
    raise('Bad arg 1 to attach_erq_demon(): illegal path.');
  if (!master.allows('attach_erq_demon', demon, replaces) || !erq.isConfigured) return false;
  if (erq.isRunning && (BigInt(replaces) & 1n) === 0n) return false;
  erq.dismiss();
  // The master's stale_erq() may have attached one meanwhile.
  if (erq.isRunning) erq.close();
  if (typeof demon === 'string') return erq.start(demon);
  const user = users.userOf(demon);
  if (user) erq.adopt(users.surrender(user));
  return user !== undefined;
}

export function erqEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'int send_erq(int request, bytes|int* data, closure|null callback?)',
      doc: 'Sends one of the requests of <erq.h> to the external request demon. The closure gets each reply as (int *data, int length), or as bytes if the request has the flag ERQ_CB_STRING. Gives 0 if there is no demon, the data is too long or too many requests wait.',
      privilege: 'erq',
      run(request: Int, data: Bytes | Value[], callback?: Closure | 0) {
        const message = bytesOf(data, 'send_erq', 2).toBuffer();
        const wantsBytes = (BigInt(request) & BigInt(ERQ_CB_STRING)) !== 0n;
        const code = lowByte(request);
        if (!world.master.allows('erq', '', code) || (callback && !isCallable(callback))) return false;
        return world.erq.send(code, message, callback || undefined, wantsBytes);
      },
    },
    {
      signature: 'int attach_erq_demon(object|string demon, int replace = 0)',
      doc: 'Starts the configured demon, with the string behind the name of its program, or takes the connection of an interactive object for the demon. A running demon is replaced only if `replace` is odd. Gives 1, or 0 if that fails or no ERQ is configured.',
      privilege: 'attach_erq_demon',
      run: (demon: LpcObject | string, replaces: Int) => attach(world, demon, replaces),
    },
  ];
}
