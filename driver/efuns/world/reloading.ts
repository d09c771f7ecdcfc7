import type { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { makeArray } from '../../runtime/literals.ts';
import type { World } from '../../world/world.ts';

const MOST_LISTED = 100;

export function reloadingEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'object *recompile_object(object ob, closure set_up?, closure done?)',
      isAddition: true,
      doc: "Recompiles the object's program and all that inherit it, and switches every blueprint and clone over. Variables keep their values by name, and new ones get their initial values. If any program fails to compile, it raises an error and nothing changes. If one of them is running, the switch happens when the evaluation ends. Gives the blueprints. After the switch `set_up` gets each object, under limits of its own. One in which it fails gets its variables back; if that is `ob`, all return to the old code. Then `done` gets the blueprints, the first error or 0, up to 100 of the objects that failed, and whether the old code is back.",
      privilege: 'recompile_object',
      run(object: LpcObject, setUp?: Closure, done?: Closure) {
        world.master.require('recompile_object', object);
        return world.reloader.recompile(
          object,
          setUp && {
            setUp: (each) => void setUp.call([each]),
            done: ({ error, failed, isUndone }, blueprints) =>
              void done?.call([blueprints, error ?? 0, failed.slice(0, MOST_LISTED), Number(isUndone)]),
          },
        );
      },
    },
    {
      signature: 'string *outdated_programs()',
      isAddition: true,
      doc: 'Gives the names of the programs in use whose source or includes have changed since they were compiled.',
      run: () => makeArray(world.reloader.outdated().map((name) => world.objects.shown(name))),
    },
  ];
}
