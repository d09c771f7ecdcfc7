/** The life of objects: loading, cloning, finding, naming and destructing them. */
import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { Instance } from '../../runtime/instance.ts';
import { LAMBDA_REFERENCED, LpcObject, LwObject } from '../../runtime/object.ts';
import type { Self } from '../../runtime/object.ts';

import { raise, warn } from '../../values/error.ts';
import { chargeSize } from '../../values/meter.ts';
import { isInt } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { cloneSuffixAt, objectNameOf, withoutCloneSuffix } from '../../world/files/paths.ts';
import { replaceProgram } from '../../world/loading/replace-program.ts';
import type { World } from '../../world/world.ts';
import { badArgument, intArgument, limitedArray, objectArgument, regularSelf } from './arguments.ts';

const CURRENT_CLONES = 0;
const ALL_CLONES = 2;

/** The last wish of an object counts. */
const replacements = new WeakMap<LpcObject, Instance>();

function clones(world: World, first?: LpcObject | string | number, second?: number): LpcObject[] {
  if (typeof first === 'number' && second !== undefined) badArgument('clones', 1, first, 'string/object');
  const which = typeof first === 'number' ? first : (second ?? CURRENT_CLONES);
  if (which < CURRENT_CLONES || which > ALL_CLONES) {
    raise(`Bad num arg ${second === undefined ? 1 : 2} to clones(): got ${which}, expected 0..2`);
  }
  const model =
    first === undefined || typeof first === 'number'
      ? regularSelf('clones', 'for')
      : objectArgument(world, 'clones', first);
  const { loadName } = model;
  const present = world.objects.lookUp(loadName)?.program;
  chargeSize(world.objects.count * 8);
  const isWanted = ({ program }: LpcObject): boolean =>
    which === ALL_CLONES || (program === present) === (which === CURRENT_CLONES);
  return limitedArray(
    world.objects
      .all()
      .filter((object) => object.isClone && object.loadName === loadName && isWanted(object)),
  );
}

function listObjects(world: World, start: Value = 0, count?: Value): LpcObject[] {
  if (!isInt(start) && !(start instanceof LpcObject)) badArgument('objects', 1, start, 'number/object');
  if (isInt(start) && start < 0) raise(`Bad arg 1 to objects(): ${start}, expected a number >= 0.`);
  const most = count === undefined ? Infinity : intArgument('objects', 2, count);
  if (most <= 0) raise(`Bad arg 2 to objects(): ${most}, expected a number > 0.`);
  let object = start instanceof LpcObject ? start.older : world.objects.newest;
  for (let skip = isInt(start) ? Number(start) : 0; object && skip > 0; skip--) object = object.older;
  const listed: LpcObject[] = [];
  for (; object && listed.length < most; object = object.older) listed.push(object);
  return limitedArray(listed);
}

function loadNameOf({ objects }: World, given: Self | string | 0): string | 0 {
  if (given === 0) return 0;
  const found = typeof given === 'string' ? objects.find(given) : given;
  if (found) return objects.shown(found instanceof LpcObject ? found.loadName : found.name);
  const name = (given as string).replace(/#\d*$/, '');
  return name.includes('#') ? 0 : objects.shown(objectNameOf(withoutCloneSuffix(name)));
}

function rename({ objects, master }: World, object: LpcObject, given: string): void {
  const name = objectNameOf(given);
  if (master.is(object)) raise('Attempt to rename the master object');
  if (cloneSuffixAt(name) >= 0) raise(`Illegal name to rename_object: '${name}'.`);
  if (!objects.lookUp(name) && !master.allows('rename_object', object, name)) return;
  if (objects.lookUp(name)) raise(`Attempt to rename to existing object '${name}'`);
  if (!object.destructed) objects.rename(object, name);
}

function scheduleReplacement(world: World, given: string | undefined): void {
  const self = regularSelf('replace_program');
  const { program } = self;
  if (world.simulEfuns.isPrimary(self)) raise('replace_program on simul_efun object');
  if (self.is(LAMBDA_REFERENCED)) {
    return warn(
      `Object '${self.name}', program '${program.name}': Cannot schedule replace_program() after binding lambda closures.`,
    );
  }
  if (given === undefined && program.inherits.length === 0)
    raise('replace_program called with no inherited program');
  if (given === undefined && program.inherits.length > 1) {
    raise('replace_program() requires argument for object with more than one inherit');
  }
  const name = given === undefined ? program.inherits[0].program.name : `${objectNameOf(given)}.c`;

  const instance =
    (name === program.name ? program.root : program.root.findInherited(name)) ??
    raise(`replacement program '${given}' needs to be inherited`);
  replacements.set(self, instance);
  world.evaluator.afterEvaluation(() => {
    const last = replacements.get(self);
    replacements.delete(self);
    if (last) replaceProgram(self, last);
  });
}

export function objectEfuns(world: World): EfunDeclaration[] {
  const { objects, loader } = world;
  return [
    {
      signature: 'object load_object(string name)',
      doc: 'Gives the object of that name, and first compiles its file if it is not loaded.',
      run: (name: string) => loader.load(name).current(),
    },
    {
      signature: 'object clone_object(string|object blueprint, mixed &args...)',
      doc: 'Makes a new object with the program of a blueprint, which is loaded if need be. The other arguments go to H_CREATE_CLONE.',
      cost: 2,
      run: (blueprint: string | LpcObject, ...args: Value[]) => loader.clone(blueprint, args)?.current(),
    },
    {
      signature: 'lwobject new_lwobject(string name, mixed &args...)',
      doc: 'Makes a lightweight object from a program that has `#pragma lightweight`. The other arguments go to H_CREATE_LWOBJECT.',
      cost: 2,
      run: (name: string, ...args: Value[]) => world.lightweights.create(name, args),
    },
    {
      signature: 'void destruct(object|null ob)',
      doc: "Ends an object, if the master's prepare_destruct() agrees. From then on every value that held it is 0.",
      run: (object: LpcObject | 0) => object && objects.destruct(object),
    },
    {
      signature: 'object find_object(string name)',
      doc: 'Gives the object of that name if it exists. It loads nothing.',
      run: (name: string) => objects.find(name),
    },
    {
      signature: 'object master(int dont_load = 0)',
      doc: 'Gives the master object. A destructed one is loaded again unless `dont_load` is true.',
      run: (dontLoad: Value) => (dontLoad ? world.master.ifLoaded : world.master.object),
    },
    {
      signature: 'object blueprint(string|object|lwobject ob = this_object)',
      doc: 'Gives the object that was loaded with the program of `ob`, or 0 if that is gone or runs another program now.',
      run: (given: Self | string) =>
        (typeof given === 'string' ? loader.require(given, 'blueprint') : given).program.blueprint,
    },
    {
      signature: 'int clonep(mixed ob = this_object)',
      doc: 'Tells whether an object, which may be given by its name, is a clone that still has its own program.',
      run: (given: Value) => {
        const object =
          typeof given === 'string' ? (objects.find(given) ?? raise(`No such object '${given}'.`)) : given;
        return object instanceof LpcObject && object.isClone;
      },
    },
    {
      signature: 'object *clones(number|string|object ob?, number which?)',
      doc: "Lists the clones of an object's blueprint, by default of this one's. `which` is 0 for those of the present blueprint, 1 for those of earlier ones and 2 for all; it may also be the only argument.",
      run: (first?: LpcObject | string | number, second?: number) => clones(world, first, second),
    },
    {
      signature: 'object *objects(mixed start?, mixed count?)',
      doc: 'Lists up to `count` objects, newest first, from the position `start` or from behind the object `start`.',
      run: (start?: Value, count?: Value) => listObjects(world, start, count),
    },
    {
      signature: 'string object_name(object|null ob = this_object)',
      doc: 'Gives the name under which an object is found. That of a clone ends in `#` and a number.',
      run: (object: Self | 0) => {
        if (object instanceof LwObject) badArgument('object_name', 1, object, 'object/null');
        return object && !object.destructed && objects.nameOf(object);
      },
    },
    {
      signature: 'string load_name(string|object|lwobject|null ob = this_object)',
      doc: 'Gives the name of the file, without `.c`, from which an object or its blueprint was loaded. Renaming does not change it.',
      run: (given: Self | string | 0) =>
        typeof given === 'object' && given.destructed ? 0 : loadNameOf(world, given),
    },
    {
      signature: 'int object_time(object ob = this_object)',
      doc: 'Gives the time at which an object was made.',
      run: (object: Self) =>
        object instanceof LpcObject ? object.loadTime : badArgument('object_time', 1, object, 'object'),
    },
    {
      signature: 'void rename_object(object ob, string name)',
      doc: 'Gives an object another name, which must be free and must not look like that of a clone.',
      privilege: 'rename_object',
      run: (object: LpcObject, name: string) => rename(world, object, name),
    },
    {
      signature: 'void replace_program(string program?)',
      doc: 'When the evaluation ends, this object goes on with an inherited program alone and loses all other functions and variables. With a single inherit the name may be left out.',
      needsRegularObject: true,
      run: (name?: string) => scheduleReplacement(world, name),
    },
    {
      signature: 'string getuid(object|lwobject ob = this_object)',
      doc: 'Gives the uid of an object: the owner that it got when it was made.',
      run: (self: Self) => self.uid,
    },
    {
      signature: 'string geteuid(object|lwobject ob = this_object)',
      doc: 'Gives the effective uid of an object, by which the master judges its rights.',
      run: (self: Self) => self.euid,
    },
    ...(world.config.isCompat
      ? [
          {
            signature: 'string creator(object|lwobject ob)',
            doc: 'The name of getuid() in compat mode.',
            run: (self: Self) => self.uid,
          },
        ]
      : []),
  ];
}
