/** Environments, and the actions that end when objects part. */
import { GIVES_ACTIONS } from '../../runtime/object.ts';
import type { Action, LpcObject } from '../../runtime/object.ts';
import { raise } from '../../values/error.ts';

/** Removes a living's actions that pass the test, at most `most` of them. Gives their number. */
export function removeActions(living: LpcObject, test: (action: Action) => boolean, most = Infinity): number {
  let count = 0;
  let kept: Action | undefined;
  for (let action = living.actions; action && count < most; action = action.next) {
    if (!test(action)) {
      kept = action;
      continue;
    }
    action.isRemoved = true;
    if (kept) kept.next = action.next;
    else living.actions = action.next;
    count++;
  }
  return count;
}

/** Ends all actions that the objects have given, with one look at each of their surroundings. */
export function dropActionsOf(objects: readonly LpcObject[]): void {
  const givers = new Set(objects.filter((object) => object.is(GIVES_ACTIONS)));
  const places = new Set([...givers].flatMap((giver) => [giver, giver.environment ?? giver]));
  for (const place of places) {
    for (const living of [place, ...place.inventory()])
      if (living.actions) removeActions(living, ({ object }) => givers.has(object));
  }
  for (const giver of givers) giver.mark(GIVES_ACTIONS, false);
}

function leave(item: LpcObject, place: LpcObject): void {
  if (item.actions) {
    removeActions(
      item,
      ({ object }) => object === place || (object !== item && object.environment === place),
    );
  }
  if (item.is(GIVES_ACTIONS)) {
    const isFromItem = (action: Action): boolean => action.object === item;
    if (place.actions) removeActions(place, isFromItem);
    for (let other = place.firstItem; other; other = other.nextItem) {
      if (other.actions && other !== item) removeActions(other, isFromItem);
    }
  }
  if (item.nextItem) item.nextItem.previousItem = item.previousItem;
  if (item.previousItem) item.previousItem.nextItem = item.nextItem;
  else place.firstItem = item.nextItem;
}

export function setEnvironment(item: LpcObject, place: LpcObject | undefined): void {
  if (place && item.shadowing) raise("Can't move an object that is shadowing.");
  for (let outer = place; outer; outer = outer.environment) {
    if (outer === item) raise("Can't move object inside itself.");
  }
  if (item.environment) leave(item, item.environment);
  item.environment = place;
  item.previousItem = undefined;
  item.nextItem = place?.firstItem;
  if (!place) return;
  if (place.firstItem) place.firstItem.previousItem = item;
  place.firstItem = item;
  item.isTouched = place.isTouched = true;
}
