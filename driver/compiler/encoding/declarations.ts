/** Types, modifiers and the heads of functions as plain data, which JSON can carry. */
import { FunctionDefinition } from '../../runtime/function.ts';
import type { Parameter } from '../../runtime/function.ts';
import { NO_MODIFIERS, VISIBILITIES } from '../../runtime/program.ts';
import type { Modifiers, Program } from '../../runtime/program.ts';
import type { StructType } from '../../values/struct.ts';
import { LpcType } from '../../values/type.ts';
import { EncodedBody } from './bodies.ts';
import type { Bodies } from './bodies.ts';
import { COMMON_TYPES } from './format.ts';

export type TypeImage =
  | number
  | readonly ['array', TypeImage]
  | readonly ['union', readonly TypeImage[]]
  | readonly ['object' | 'lwobject', program: string]
  | readonly ['struct', program: string, name: string];

export function typeImage(type: LpcType): TypeImage {
  if (type.number < COMMON_TYPES.length) return type.number;
  const { kind, element, members, program = '', text } = type;
  if (element) return ['array', typeImage(element)];
  if (kind === 'object' || kind === 'lwobject') return [kind, program];
  return kind === 'struct'
    ? [kind, program, text.slice('struct '.length)]
    : ['union', members.map(typeImage)];
}

export function typeFrom(image: TypeImage): LpcType {
  if (typeof image === 'number') return COMMON_TYPES[image];
  switch (image[0]) {
    case 'array':
      return typeFrom(image[1]).array;
    case 'union':
      return LpcType.unionOf(image[1].map(typeFrom));
    case 'struct':
      return LpcType.structNamed(image[2], image[1]);
    default:
      return LpcType.objectOf(image[0], image[1]);
  }
}

function bitsOf(flags: readonly boolean[]): number {
  return flags.reduce((bits, flag, position) => bits | (Number(flag) << position), 0);
}

function hasBit(bits: number, position: number): boolean {
  return (bits & (1 << position)) !== 0;
}

/** By their image. `NO_MODIFIERS` is known by its identity, so it has an image of its own. */
const knownModifiers = new Map<number, Modifiers>([[0, NO_MODIFIERS]]);

export function modifiersImage(modifiers: Modifiers): number {
  if (modifiers === NO_MODIFIERS) return 0;
  const { visibility, nomask, nosave, varargs, deprecated } = modifiers;
  return 16 * (VISIBILITIES.indexOf(visibility) + 1) + bitsOf([nomask, nosave, varargs, deprecated]);
}

export function modifiersFrom(image: number): Modifiers {
  let modifiers = knownModifiers.get(image);
  if (!modifiers) {
    const [nomask, nosave, varargs, deprecated] = [0, 1, 2, 3].map((position) => hasBit(image, position));
    modifiers = { visibility: VISIBILITIES[(image >> 4) - 1], nomask, nosave, varargs, deprecated };
    knownModifiers.set(image, modifiers);
  }
  return modifiers;
}

/** All that a caller's compilation can learn of a function. */
export type HeadImage = readonly [
  name: string,
  flags: number,
  returnType: TypeImage,
  optionalCount: number,
  names: readonly string[],
  types: readonly TypeImage[],
];

/** `file` is empty for the program's own, and `offset` is -1 for a prototype. */
export type PlaceImage = readonly [file: string, line: number, offset: number];

export function headImage(definition: FunctionDefinition): HeadImage {
  const { name, hasKnownParameters, isDeclaredVarargs, isDefined, signature } = definition;
  const { returnType, parameters, optionalCount, hasRest, isAsync } = signature;
  return [
    name,
    bitsOf([hasRest, isAsync, hasKnownParameters, isDeclaredVarargs, isDefined]),
    typeImage(returnType),
    optionalCount,
    parameters.map((parameter) => parameter.name),
    parameters.map(({ type }) => typeImage(type)),
  ];
}

export function placeImage({ program, file, line, body }: FunctionDefinition): PlaceImage {
  return [file === program?.name ? '' : file, line, body instanceof EncodedBody ? body.offset : -1];
}

const NO_PARAMETERS: readonly Parameter[] = [];

/** A start runs this for every function, before V8 has optimised it, where indexing is quicker than destructuring. */
export function definitionFrom(
  head: HeadImage,
  place: PlaceImage,
  program: Program,
  bodies: Bodies,
): FunctionDefinition {
  const { 0: name, 1: flags, 2: returnType, 3: optionalCount, 4: names, 5: types } = head;
  const { 0: file, 1: line, 2: offset } = place;
  const signature = {
    returnType: typeFrom(returnType),
    parameters: names.length
      ? names.map((parameter, position) => ({ name: parameter, type: typeFrom(types[position]) }))
      : NO_PARAMETERS,
    optionalCount,
    hasRest: hasBit(flags, 0),
    isAsync: hasBit(flags, 1),
  };
  const definition = new FunctionDefinition(name, program, signature, file || program.name, line);
  definition.hasKnownParameters = hasBit(flags, 2);
  definition.isDeclaredVarargs = hasBit(flags, 3);
  if (offset >= 0) definition.body = new EncodedBody(bodies, offset);
  return definition;
}

/** The members include those of the bases, whose types come nearest first. */
export type StructImage = readonly [
  name: string,
  members: readonly (readonly [name: string, type: TypeImage])[],
  bases: readonly TypeImage[],
];

export function structImage({ name, members, base }: StructType): StructImage {
  const bases: TypeImage[] = [];
  for (let next = base; next; next = next.base) bases.push(typeImage(next.type));
  return [name, members.map((member) => [member.name, typeImage(member.type)]), bases];
}
