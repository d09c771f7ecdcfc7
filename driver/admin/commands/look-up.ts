/** Objects and users by what the admin calls them. */
import type { LpcObject, Self } from '../../runtime/object.ts';
import { read } from '../../values/value.ts';
import type { Objects } from '../../world/objects/objects.ts';
import type { Users } from '../../world/users/users.ts';
import { refuse } from '../console/command.ts';

export interface Directory {
  readonly objects: Pick<Objects, 'all' | 'find'>;
  readonly users: Pick<Users, 'all'>;
}

/** With a leading slash, also in compat mode. */
export function pathOf(object: Self): string;
export function pathOf(object: Self | undefined): string | null;
export function pathOf(object: Self | undefined): string | null {
  return object && !object.destructed ? `/${object.name}` : null;
}

/** Most mudlibs keep a player's name in such a variable. Reading it needs none of their code to work. */
export function userNameOf({ program, variables }: LpcObject): string | null {
  const names = program.variables.map(({ name }, slot) => (name === 'name' ? read(variables[slot]) : 0));
  return names.findLast((name) => typeof name === 'string')?.slice(0, 60) ?? null;
}

/** A loaded object by its path, or else a user by name. */
export function findObject({ objects, users }: Directory, given: string): LpcObject {
  const object = objects.find(given);
  if (object) return object;
  const named = users.all().filter((user) => userNameOf(user)?.toLowerCase() === given.toLowerCase());
  if (named.length > 1) refuse(`Several users are called '${given}': ${named.map(pathOf).join(', ')}.`);
  return named[0] ?? refuse(`'${given}' is no loaded object and no user.`);
}

/** Completes a path one folder at a time, and a clone's number last. */
export function completeObject({ objects }: Directory, word: string): string[] {
  const start = word === '' || word.startsWith('/') ? '/' : '';
  return objects.all().map(({ name }) => {
    const path = start + name;
    const end = path.slice(word.length).search(/[/#]/);
    return end < 0 ? path : path.slice(0, word.length + end + 1);
  });
}
