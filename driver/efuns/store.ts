/** The efuns of the store. An entry is the text of `save_value()` or of `save_object()`. */
import type { EfunDeclaration } from '../runtime/efun.ts';
import type { LpcObject } from '../runtime/object.ts';
import { vm } from '../runtime/vm.ts';
import { raise } from '../values/error.ts';
import { Mapping } from '../values/mapping.ts';
import { charge, checkArraySize, LONGEST_ARRAY, meter } from '../values/meter.ts';
import { FormatFault, NEWEST_VERSION } from '../values/save/format.ts';
import type { ReaderHost } from '../values/save/format.ts';
import { asSavedBytes, readValue, readVariables } from '../values/save/reader.ts';
import { writeValue, writeVariables } from '../values/save/writer.ts';
import type { Value } from '../values/value.ts';
import type { WorldStore } from '../world/outside/world-store.ts';
import type { World } from '../world/world.ts';
import { Assignments, readerHost, savedVariablesOf, writerHost } from './files/save-host.ts';

const COST = 10;

/** After the version line comes a name and a space, which begin no value, or nothing at all. */
const HOLDS_VARIABLES = /^#.*\n(?:$|[^\s"([#<&]+ )/;

function decode<Result>(key: string, text: string, read: (bytes: string) => Result): Result {
  try {
    return read(asSavedBytes(text));
  } catch (error) {
    if (!(error instanceof FormatFault)) throw error;
    return raise(`Illegal format (${error.part}) in line ${error.line} of the store's '${key}'.`);
  }
}

function valueOf(bytes: string, host: ReaderHost): Value {
  if (!HOLDS_VARIABLES.test(bytes)) return readValue(bytes, host);
  const variables = new Mapping(1);
  for (const { name, value } of readVariables(bytes, host)) variables.set(name, value);
  return variables;
}

function restore(key: string, bytes: string, host: ReaderHost): boolean {
  if (!HOLDS_VARIABLES.test(bytes)) raise(`The store's '${key}' holds a value, not an object's variables.`);
  const assignments = new Assignments(vm.self);
  for (const { name, value } of readVariables(bytes, host))
    assignments.add(name, value, () => ` from the store's '${key}'`);
  assignments.commit();
  return true;
}

function listKeys(store: WorldStore, prefix: string, after: string, count: number | undefined): string[] {
  if (count !== undefined && count < 0) raise(`Bad arg 3 to store_keys(): ${count} is negative.`);
  const most = Math.min(meter.limits.arraySize, LONGEST_ARRAY);
  const keys = store.keys(prefix, after, Math.min(count ?? Infinity, most + 1));
  charge(keys.length / 16);
  if (keys.length > most) raise(`store_keys(): more than ${most} keys. Ask for them in pages.`);
  checkArraySize(keys.length);
  return keys;
}

export function storeEfuns(world: World): EfunDeclaration[] {
  const host = readerHost(world);
  const store = (): WorldStore => world.store ?? raise('There is no store: the driver runs without --store.');
  return [
    {
      signature: 'void store_set(string key, mixed value)',
      isAddition: true,
      doc: "Stores a copy of any value that save_value() takes. All writes of one evaluation reach the disk together, before its output leaves. Like every store efun, it is an error unless the master's valid_store() agrees.",
      cost: COST,
      run: (key: string, value: Value) =>
        store().set(key, 'store_set', () => writeValue(value, NEWEST_VERSION, writerHost)),
    },
    {
      signature: 'mixed store_get(string key)',
      isAddition: true,
      doc: 'Gives a copy of the stored value, or 0 if there is none. What store_save() wrote comes as a mapping from the names of the variables to their values.',
      cost: COST,
      mayGiveRef: true,
      run(key: string) {
        const text = store().get(key, 'store_get');
        return text === undefined ? 0 : decode(key, text, (bytes) => valueOf(bytes, host));
      },
    },
    {
      signature: 'int store_delete(string key)',
      isAddition: true,
      doc: 'Removes the key from the store. Gives 1 if it was there.',
      cost: COST,
      run: (key: string) => store().delete(key),
    },
    {
      signature: 'string *store_keys(string prefix, string|null after?, number count?)',
      isAddition: true,
      doc: "Gives the store's keys that begin with `prefix`, sorted: all, or only those behind `after`, and at most `count`. The last key of one page is the `after` of the next.",
      cost: COST,
      run: (prefix: string, after?: string | 0, count?: number) =>
        listKeys(store(), prefix, after || '', count),
    },
    {
      signature: 'void store_save(string key)',
      isAddition: true,
      doc: 'Stores the variables of the current object that are not nosave.',
      cost: COST,
      needsRegularObject: true,
      run: (key: string) =>
        store().set(key, 'store_save', () =>
          writeVariables(savedVariablesOf(vm.self), NEWEST_VERSION, writerHost),
        ),
    },
    {
      signature: 'int store_restore(string key)',
      isAddition: true,
      doc: 'Sets the variables of the current object from what store_save() wrote, matching them by name. Gives 0 if there is no such key. An error changes no variable.',
      cost: COST,
      needsRegularObject: true,
      run(key: string) {
        const text = store().get(key, 'store_restore');
        return text !== undefined && decode(key, text, (bytes) => restore(key, bytes, host));
      },
    },
    {
      signature: 'void store_mark(object ob)',
      isAddition: true,
      doc: "Has the master's save_marked(ob) called when this evaluation ends, even if it ends in an error: once however often `ob` is marked, with fresh limits, and not if `ob` is destructed by then. What that writes is in the evaluation's batch. An object that is marked while it is being loaded also gets the master's restore_marked(ob), after its create().",
      run: (object: LpcObject) => store().mark(object),
    },
    {
      signature: 'void store_hold_all(number is_on)',
      isAddition: true,
      doc: 'Makes the output of every evaluation wait for all earlier writes, also for those that it has not read. Nobody then sees a change in an object that a crash could undo, and everybody waits for a slow disk.',
      privilege: 'store_hold_all',
      run(isOn: number) {
        if (world.master.allows('store_hold_all', isOn)) store().holdsAll = isOn !== 0;
      },
    },
  ];
}
