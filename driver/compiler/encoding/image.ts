/** A whole program as plain data and the bytes of its bodies, from which an equal program can be built. */
import type { FunctionDefinition } from '../../runtime/function.ts';
import type { FunctionEntry, IncludedFile, Program, ProgramTraits } from '../../runtime/program.ts';
import { StructType } from '../../values/struct.ts';
import type { Globals } from '../host.ts';
import { EncodedBody } from './bodies.ts';
import type { Bodies } from './bodies.ts';
import {
  definitionFrom,
  headImage,
  modifiersFrom,
  modifiersImage,
  placeImage,
  structImage,
  typeFrom,
  typeImage,
} from './declarations.ts';
import type { HeadImage, PlaceImage, StructImage, TypeImage } from './declarations.ts';
import { itemFrom, itemImage } from './pool.ts';
import type { ItemImage } from './pool.ts';

/** What the compilation of another program can learn of this one, apart from what it inherits. */
export interface Outline {
  readonly traits: ProgramTraits;
  readonly inherits: readonly (readonly [
    isVirtual: boolean,
    functions: number,
    variables: number,
    structs: number,
  ])[];
  readonly structs: readonly (readonly [modifiers: number, StructImage])[];
  readonly variables: readonly (readonly [modifiers: number, name: string, TypeImage])[];
  readonly functions: readonly (readonly [modifiers: number, HeadImage])[];
}

export interface ProgramImage {
  readonly outline: Outline;
  /** In the order of the outline's structs. */
  readonly bases: readonly ItemImage[];
  /** In the order of the outline's functions. */
  readonly places: readonly PlaceImage[];
  readonly initialisers: readonly (readonly [HeadImage, PlaceImage])[];
  /** `::name` comes with the position of its inherit. */
  readonly links: readonly (string | readonly [name: string, inherit: number])[];
  readonly includes: readonly IncludedFile[];
  readonly pool: readonly ItemImage[];
}

const NO_PATH: readonly number[] = [];
const NO_BODIES: Bodies = { bytes: new Uint8Array(0), pool: [], pooledInts: [] };

export function outlineOf({ traits, inherits, ownStructs, ownVariables, ownFunctions }: Program): Outline {
  return {
    traits,
    inherits: inherits.map(({ isVirtual, functions, variables, structs }) => [
      isVirtual,
      modifiersImage(functions),
      modifiersImage(variables),
      modifiersImage(structs),
    ]),
    structs: Array.from(ownStructs.values(), ({ modifiers, definition }) => [
      modifiersImage(modifiers),
      structImage(definition),
    ]),
    variables: ownVariables.map(({ modifiers, name, type }) => [
      modifiersImage(modifiers),
      name,
      typeImage(type),
    ]),
    functions: Array.from(ownFunctions.values(), ({ modifiers, definition }) => [
      modifiersImage(modifiers),
      headImage(definition),
    ]),
  };
}

export function bodiesOf({ initialiser, ownFunctions }: Program): Bodies {
  const body =
    initialiser?.body ??
    [...ownFunctions.values()].find(({ definition }) => definition.body)?.definition.body;
  return body instanceof EncodedBody ? body.bodies : NO_BODIES;
}

/** Throws `Unnameable` for a program that cannot be built again. */
export function imageOf(program: Program, globals: Globals): { image: ProgramImage; bytes: Uint8Array } {
  const functions = Array.from(program.ownFunctions.values(), ({ definition }) => definition);
  const initialisers = [program.initialiser, program.partialInitialiser].filter((each) => each !== undefined);
  const { bytes, pool } = bodiesOf(program);
  const image: ProgramImage = {
    outline: outlineOf(program),
    bases: Array.from(program.ownStructs.values(), ({ definition }) =>
      itemImage(definition.base, program, globals),
    ),
    places: functions.map(placeImage),
    initialisers: initialisers.map((definition) => [headImage(definition), placeImage(definition)]),
    links: program.links.map(({ name, exact }) => (exact ? [name, exact.path[0]] : name)),
    includes: program.includes,
    pool: pool.map((item) => itemImage(item, program, globals)),
  };
  return { image, bytes };
}

/** Fills an empty program. What it inherits and the `globals` must be like those that the image was made with. */
export function fillFromImage(
  program: Program,
  image: ProgramImage,
  bytes: Uint8Array,
  inherited: readonly Program[],
  globals: Globals,
): void {
  const { outline } = image;
  const bodies: Bodies = { ...NO_BODIES, bytes };
  const itemOf = (item: ItemImage): unknown => itemFrom(item, program, globals, bodies);
  Object.assign(program.traits, outline.traits);
  outline.inherits.forEach(([isVirtual, functions, variables, structs], position) =>
    program.addInherit({
      program: inherited[position],
      isVirtual,
      functions: modifiersFrom(functions),
      variables: modifiersFrom(variables),
      structs: modifiersFrom(structs),
    }),
  );
  if (outline.structs.length > 0) fillStructs(program, image, itemOf);
  outline.variables.forEach(({ 0: modifiers, 1: name, 2: type }) =>
    program.ownVariables.push({ name, type: typeFrom(type), modifiers: modifiersFrom(modifiers) }),
  );
  outline.functions.forEach(({ 0: modifiers, 1: head }, position) => {
    const definition = definitionFrom(head, image.places[position], program, bodies);
    program.addFunction({ definition, modifiers: modifiersFrom(modifiers), path: NO_PATH });
  });
  [program.initialiser, program.partialInitialiser] = image.initialisers.map(
    ([head, place]): FunctionDefinition | undefined => definitionFrom(head, place, program, bodies),
  );
  image.links.forEach((link) =>
    program.links.push(
      typeof link === 'string'
        ? { name: link, exact: undefined }
        : { name: link[0], exact: program.inheritedFrom(link[1], link[0]) as FunctionEntry },
    ),
  );
  program.includes = image.includes;
  bodies.pool = image.pool.map(itemOf);
}

function fillStructs(program: Program, image: ProgramImage, itemOf: (item: ItemImage) => unknown): void {
  const structs = image.outline.structs.map(([modifiers, [name, members, bases]], position) => {
    const definition = new StructType(name, program.name, program.id);
    program.ownStructs.set(name, { definition, modifiers: modifiersFrom(modifiers) });
    return { definition, members, depth: bases.length, base: image.bases[position] };
  });
  // A prototype may have put a struct before its base.
  for (const { definition, members, base: item } of structs.sort((a, b) => a.depth - b.depth)) {
    const base = itemOf(item) as StructType | undefined;
    const own = members.slice(base?.members.length).map(([name, type]) => ({ name, type: typeFrom(type) }));
    definition.define(own, base);
  }
}
