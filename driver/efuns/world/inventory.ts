/** Where objects are, and what they hold. */
import { H_MOVE_OBJECT0, H_MOVE_OBJECT1 } from '../../constants/driver-hook.ts';
import { apply } from '../../runtime/calls.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LpcObject } from '../../runtime/object.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { isInt, isTrue, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { isUnbound } from '../../world/master/hooks.ts';
import { setEnvironment } from '../../world/objects/inventory.ts';
import { objectNameOf, withoutCloneSuffix } from '../../world/files/paths.ts';
import type { World } from '../../world/world.ts';
import { badArgument, limitedArray, objectArgument, regularSelf } from './arguments.ts';

function regular(efun: string, self: Self): LpcObject {
  return self instanceof LpcObject ? self : badArgument(efun, 1, self, 'object');
}

function move({ hooks }: World, item: LpcObject, place: LpcObject): void {
  const forItem = hooks.get(H_MOVE_OBJECT1);
  const hook = forItem || hooks.get(H_MOVE_OBJECT0);
  if (!isUnbound(hook)) raise("Don't know how to move objects.");
  const { player } = vm;
  hook.callAs(forItem ? item : vm.self, [item, place]);
  vm.player = player;
}

/** Each level's items come before what they hold. `depth` is as `deep_inventory()` takes it. */
function deepInventory(root: LpcObject, depth: number): LpcObject[] {
  const found: LpcObject[] = [];
  const deepest = Math.abs(depth) || Infinity;
  const holders = [root];
  const levels = [1];
  for (let holder = holders.pop(); holder; holder = holders.pop()) {
    const level = levels.pop() as number;
    const items = holder.inventory();
    if (depth >= 0 || level === deepest) for (const item of items) found.push(item);
    for (let index = items.length - 1; index >= 0 && level < deepest; index--) {
      if (!items[index].firstItem) continue;
      holders.push(items[index]);
      levels.push(level + 1);
    }
  }
  return limitedArray(found);
}

function answersTo(object: LpcObject, id: readonly Value[]): boolean {
  return isTrue(apply(object, 'id', id) ?? 0);
}

/** Gives the `wanted`th match among a holder's items, or else how many more matches are wanted. */
function searchItems(holder: LpcObject, id: readonly Value[], wanted: number): LpcObject | number {
  let left = wanted;
  for (let item = holder.firstItem; item; item = item.nextItem) {
    const isMatch = answersTo(item, id);
    if (item.destructed) return Infinity;
    if (isMatch && --left <= 0) return item;
  }
  return left;
}

function presentById(
  text: string,
  count: number | undefined,
  place: LpcObject | undefined,
): LpcObject | undefined {
  const last = text.charCodeAt(text.length - 1);
  const numbered = count === undefined && last >= 48 && last <= 57 ? /^(.*) (\d+)$/s.exec(text) : null;
  const id = [numbered ? numbered[1] : text];
  const holder = place ?? regularSelf('present', 'for');
  const inside = searchItems(holder, id, numbered ? Number(numbered[2]) : (count ?? 1));
  if (typeof inside !== 'number') return inside;
  const { environment } = holder;
  if (place || !environment) return undefined;
  if (answersTo(environment, id)) return environment.destructed ? undefined : environment;
  const around = searchItems(environment, id, inside);
  return typeof around === 'number' ? undefined : around;
}

function present(
  what: LpcObject | string,
  second?: LpcObject | number,
  third?: LpcObject,
): LpcObject | undefined {
  if (third && second instanceof LpcObject) badArgument('present', 2, second, 'number');
  const place = second instanceof LpcObject ? second : third;
  if (typeof what === 'string')
    return presentById(what, typeof second === 'number' ? second : undefined, place);
  const holder = place ?? regularSelf('present', 'for');
  const { environment } = what;
  return environment && (environment === holder || (!place && environment === holder.environment))
    ? what
    : undefined;
}

function presentClone(
  model: LpcObject | string,
  second?: LpcObject | number,
  third?: number,
): LpcObject | undefined {
  if (second === 0 || (typeof second === 'number' && third !== undefined))
    badArgument('present_clone', 2, second, 'object');
  let left = third ?? (typeof second === 'number' ? second : 1);
  if (left <= 0)
    raise(
      `Bad argument ${third === undefined ? 2 : 3} to present_clone(): got ${left}, expected a positive number.`,
    );
  const name = typeof model === 'string' ? objectNameOf(withoutCloneSuffix(model)) : model.loadName;
  const holder = second instanceof LpcObject ? second : regularSelf('present_clone', 'for');
  for (let item = holder.firstItem; item; item = item.nextItem) {
    if (item.loadName === name && --left === 0) return item;
  }
  return undefined;
}

/** The results of `transfer()`. */
const MOVED = 0;
const TOO_HEAVY = 1;
const NOT_DROPPED = 2;
const NOT_TAKEN_OUT = 3;
const NOT_INSERTABLE = 4;
const NOT_ACCEPTED = 5;
const NOT_PICKED_UP = 6;

function transfer(world: World, item: LpcObject, place: LpcObject): number {
  const says = (object: LpcObject, name: string, ...args: Value[]): boolean =>
    isTrue(apply(object, name, args) ?? 0);
  const answer = read(apply(item, 'query_weight') ?? 0);
  const weight = isInt(answer) ? Number(answer) : 0;
  const from = item.environment;
  if (item.destructed) return NOT_TAKEN_OUT;
  if (from?.commandsEnabled) {
    if (says(item, 'drop') || item.destructed) return NOT_DROPPED;
  } else if (from?.environment && (!says(from, 'can_put_and_get') || from.destructed)) {
    return NOT_TAKEN_OUT;
  }
  if (place.commandsEnabled) {
    if (!says(item, 'get') || item.destructed) return NOT_PICKED_UP;
  } else if (place.environment) {
    if (says(item, 'prevent_insert')) return NOT_INSERTABLE;
    if (!says(place, 'can_put_and_get') || place.destructed) return NOT_ACCEPTED;
  }
  if (weight && place.environment && (!says(place, 'add_weight', weight) || place.destructed))
    return TOO_HEAVY;
  if (weight && from?.environment) says(from, 'add_weight', -weight);
  if (!item.destructed && !place.destructed) move(world, item, place);
  return MOVED;
}

export function inventoryEfuns(world: World): EfunDeclaration[] {
  const efuns: EfunDeclaration[] = [
    {
      signature: 'void move_object(object|string item, object|string place)',
      doc: 'Puts `item` into `place`, by way of the H_MOVE_OBJECT0 or H_MOVE_OBJECT1 hook.',
      run: (givenItem: LpcObject | string, givenPlace: LpcObject | string) => {
        const item = objectArgument(world, 'move_object', givenItem);
        const place = objectArgument(world, 'move_object', givenPlace);
        if (!item.destructed) move(world, item, place);
      },
    },
    {
      signature: 'void set_environment(object item, object|null place)',
      doc: 'Puts `item` into `place`, or nowhere, and calls nothing. The actions between the item and its old surroundings end. This is for the move hooks.',
      run: (item: LpcObject, place: LpcObject | 0) => setEnvironment(item, place || undefined),
    },
    {
      signature: 'object environment(object|string ob?)',
      doc: 'Gives the object that holds `ob`, by default this one.',
      run: (given?: LpcObject | string) =>
        (typeof given === 'string' ? world.objects.find(given) : (given ?? regularSelf('environment', 'for')))
          ?.environment,
    },
    {
      signature: 'object *all_environment(object|null ob?)',
      doc: 'Lists the environments of `ob` from the inside out. Gives 0 if it has none.',
      run: (given?: LpcObject | 0) => {
        const places: LpcObject[] = [];
        const object = given ?? regularSelf('all_environment', 'for');
        for (let place = object ? object.environment : undefined; place; place = place.environment)
          places.push(place);
        return places.length > 0 && limitedArray(places);
      },
    },
    {
      signature: 'object *all_inventory(object ob = this_object)',
      doc: 'Lists what `ob` holds, the last to arrive first.',
      run: (self: Self) => limitedArray(regular('all_inventory', self).inventory()),
    },
    {
      signature: 'object *deep_inventory(object ob = this_object, number depth = 0)',
      doc: 'Lists what `ob` holds at any depth. A positive `depth` stops at that level; a negative one gives that level alone.',
      run: (self: Self, depth: number) => deepInventory(regular('deep_inventory', self), depth),
    },
    {
      signature: 'object first_inventory(object|string ob = this_object)',
      doc: 'Gives the first item in `ob`.',
      run: (given: Self | string) =>
        (typeof given === 'string'
          ? world.loader.require(given, 'first_inventory')
          : regular('first_inventory', given)
        ).firstItem,
    },
    {
      signature: 'object next_inventory(object ob = this_object)',
      doc: 'Gives the item that follows `ob` in its environment.',
      run: (self: Self) => regular('next_inventory', self).nextItem,
    },
    {
      signature: 'object present(object|string what, number|object count_or_place?, object place?)',
      doc: 'Finds an item whose id() accepts the string, or tells whether an object is there. It looks in `place`, or else in this object and then around it. "sword 2" or a count asks for a later match.',
      run: present,
    },
    {
      signature: 'object present_clone(object|string model, object|number place_or_count?, number count?)',
      doc: 'Finds an item in `place`, by default this object, that has the load name of `model`. A count asks for a later match.',
      run: presentClone,
    },
  ];
  if (world.config.isCompat) {
    efuns.push({
      signature: 'int transfer(object item, object|string place)',
      doc: 'Moves an item under the weight and permission rules of LPMud 2.4.5. Gives 0, or 1 too heavy, 2 not dropped, 3 not taken out, 4 not to be inserted, 5 not accepted, 6 not picked up.',
      deprecated: 'replace by a simul-efun',
      run: (item: LpcObject, place: LpcObject | string) =>
        transfer(world, item, objectArgument(world, 'transfer', place)),
    });
  }
  return efuns;
}
