/** What `object_info()` and `lwobject_info()` tell. Sizes are those of `world/monitoring/census.ts`. */
import { LC_EUID } from '../../constants/configuration.ts';
import * as L from '../../constants/lwobject-info.ts';
import * as O from '../../constants/object-info.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LAMBDA_REFERENCED, REPLACED, WILL_CLEAN_UP } from '../../runtime/object.ts';
import type { LpcObject, LwObject, Self } from '../../runtime/object.ts';
import { raise } from '../../values/error.ts';
import type { Value } from '../../values/value.ts';
import { sizeOfSource } from '../../world/loading/compilation.ts';
import { Census } from '../../world/monitoring/census.ts';
import type { World } from '../../world/world.ts';
import { limitedArray } from './arguments.ts';
import { OBJECT_OPTIONS, objectOption } from './configuration.ts';

type Figure<Subject> = (subject: Subject, world: World) => Value | boolean | undefined;

export const GIGA = 1e9;

const nothing = (): number => 0;

/** By their names after `OI_` and `LI_`. Programs are JavaScript here, so their tables have no size. */
const SHARED: Record<string, Figure<Self>> = {
  NO_INHERIT: ({ program }) => program.traits.noInherit,
  NO_CLONE: ({ program }) => program.traits.noClone,
  NO_LIGHTWEIGHT: ({ program }) => !program.traits.lightweight,
  SHARE_VARIABLES: ({ program }) => program.traits.shareVariables,
  DATA_SIZE: (self) => Census.of([self]).sharedSize,
  DATA_SIZE_TOTAL: (self) => Census.of([self]).totalSize,
  PROG_REFS: ({ program }, world) => world.objects.programReferences().get(program) ?? 0,
  NUM_FUNCTIONS: ({ program }) => program.functionNames().size,
  NUM_VARIABLES: ({ program }) => program.variableCount,
  NUM_INHERITED: ({ program }) => program.inherits.length,
  NUM_INCLUDED: ({ program }) => program.includes.length,
  NUM_STRINGS: nothing,
  SIZE_FUNCTIONS: nothing,
  SIZE_VARIABLES: nothing,
  SIZE_STRINGS: nothing,
  SIZE_STRINGS_DATA: nothing,
  SIZE_STRINGS_DATA_TOTAL: nothing,
  SIZE_INHERITED: nothing,
  SIZE_INCLUDED: nothing,
  PROG_SIZE: ({ program }) => sizeOfSource(program),
  PROG_SIZE_TOTAL: ({ program }) =>
    [...new Set(program.blocks.map((block) => block.program))].reduce(
      (total, part) => total + sizeOfSource(part),
      0,
    ),
};

function shared(keys: Record<string, unknown>, prefix: string): [number, Figure<Self>][] {
  return Object.entries(SHARED).map(([name, figure]) => [keys[prefix + name] as number, figure]);
}

function shadowsOf(object: LpcObject): LpcObject[] {
  const shadows: LpcObject[] = [];
  for (let shadow = object.shadowedBy; shadow; shadow = shadow.shadowedBy) shadows.push(shadow);
  return limitedArray(shadows);
}

const holders: Figure<Self> = (self, world) => world.census.take().holders.get(self) ?? 0;

const OBJECT_FIGURES = new Map<number, Figure<LpcObject>>([
  ...shared(O, 'OI_'),
  [O.OI_ONCE_INTERACTIVE, (object) => object.onceInteractive],
  [O.OI_RESET_STATE, (object) => !object.isTouched],
  [O.OI_WILL_CLEAN_UP, (object) => object.is(WILL_CLEAN_UP)],
  [O.OI_LAMBDA_REFERENCED, (object) => object.is(LAMBDA_REFERENCED)],
  [O.OI_REPLACED, (object) => object.is(REPLACED)],
  [O.OI_NO_SHADOW, ({ program }) => program.traits.noShadow],
  [O.OI_SWAPPED, nothing],
  [O.OI_PROG_SWAPPED, nothing],
  [O.OI_VAR_SWAPPED, nothing],
  [O.OI_SWAP_NUM, () => -1],
  [O.OI_NEXT_RESET_TIME, (object) => object.nextReset],
  [O.OI_NEXT_CLEANUP_TIME, nothing],
  [O.OI_LAST_REF_TIME, (object) => object.lastUsed],
  [O.OI_OBJECT_NEXT, (object) => object.older],
  [O.OI_OBJECT_PREV, (object) => object.newer],
  [O.OI_OBJECT_POS, (object, world) => world.objects.all().indexOf(object)],
  [O.OI_SHADOW_NEXT, (object) => object.shadowedBy],
  [O.OI_SHADOW_PREV, (object) => object.shadowing],
  [O.OI_SHADOW_ALL, shadowsOf],
  [O.OI_OBJECT_REFS, holders],
  [O.OI_TICKS, (object) => object.ticks % GIGA],
  [O.OI_GIGATICKS, (object) => Math.floor(object.ticks / GIGA)],
]);

const LIGHTWEIGHT_FIGURES = new Map<number, Figure<LwObject>>([
  ...shared(L, 'LI_'),
  [LC_EUID, (object) => object.euid],
  [L.LI_LWOBJECT_REFS, holders],
]);

export function objectInfoEfuns(world: World): EfunDeclaration[] {
  return [
    {
      signature: 'mixed object_info(object|null ob, number what)',
      doc: 'Gives an OC_* option of an object, or one of the OI_* figures of <object_info.h>.',
      run: (object: LpcObject | 0, what: number) => {
        const option = what >= 0 ? OBJECT_OPTIONS[what] : undefined;
        if (option)
          return objectOption(object || raise(`Default value for ${option} is not supported.`), what);
        const figure = OBJECT_FIGURES.get(what) ?? raise(`Illegal value ${what} for object_info().`);
        return figure(object || raise('There is no default value for non-configuration values.'), world);
      },
    },
    {
      signature: 'mixed lwobject_info(lwobject|null ob, number what)',
      doc: 'Gives LC_EUID of a lightweight object, or one of the LI_* figures of <lwobject_info.h>.',
      run: (object: LwObject | 0, what: number) => {
        const figure = LIGHTWEIGHT_FIGURES.get(what) ?? raise(`Illegal value ${what} for lwobject_info().`);
        return figure(object || raise('There is no default value for lightweight objects.'), world);
      },
    },
  ];
}
