/** What the bodies of a program refer to, as plain data. Things of the world go by name. */
import { SimulSite } from '../../runtime/calls.ts';
import type { Builtin } from '../../runtime/closure.ts';
import { Efun } from '../../runtime/efun.ts';
import { FunctionDefinition } from '../../runtime/function.ts';
import { findOperator } from '../../runtime/operator-closures.ts';
import type { Program, VariableEntry } from '../../runtime/program.ts';
import { standardStructs } from '../../runtime/standard-structs.ts';
import { StructType } from '../../values/struct.ts';
import { LpcType } from '../../values/type.ts';
import { Bytes, Float, LpcSymbol } from '../../values/value.ts';
import type { Globals } from '../host.ts';
import type { Bodies } from './bodies.ts';
import {
  definitionFrom,
  headImage,
  modifiersFrom,
  modifiersImage,
  placeImage,
  typeFrom,
  typeImage,
} from './declarations.ts';
import type { HeadImage, PlaceImage, TypeImage } from './declarations.ts';

/** A struct's type may have several definitions, so one is named by where the program found it. */
type StructOrigin = 'program' | 'standard' | 'simul';

export type ItemImage =
  | string
  | number
  | null
  | readonly ['int' | 'float' | 'bytes' | 'efun' | 'operator' | 'simul', string]
  | readonly ['symbol', name: string, quotes: number]
  | readonly ['type' | 'newest struct', TypeImage]
  | readonly ['struct', StructOrigin, position: number]
  | readonly ['inline', HeadImage, PlaceImage]
  | readonly [
      'variable',
      string,
      TypeImage,
      modifiers: number,
      block: number,
      index: number,
      isHidden: boolean,
    ];

/** The program refers to something that a later start could not find again. */
export class Unnameable extends Error {}

function structsOf(origin: StructOrigin, program: Program, globals: Globals): StructType[] {
  if (origin === 'standard') return [...standardStructs.values()];
  return origin === 'program' ? program.structs() : globals.simulStructs();
}

function structItem(struct: StructType, program: Program, globals: Globals): ItemImage {
  for (const origin of ['program', 'standard', 'simul'] as const) {
    const position = structsOf(origin, program, globals).indexOf(struct);
    if (position >= 0) return ['struct', origin, position];
  }
  if (struct.type.definition === struct) return ['newest struct', typeImage(struct.type)];
  throw new Unnameable(`an old definition of struct ${struct.name}`);
}

export function itemImage(item: unknown, program: Program, globals: Globals): ItemImage {
  if (typeof item === 'string' || typeof item === 'number') return item;
  if (item === undefined) return null;
  if (typeof item === 'bigint') return ['int', String(item)];
  if (item instanceof Efun) return ['efun', item.name];
  if (item instanceof LpcType) return ['type', typeImage(item)];
  if (item instanceof SimulSite) return ['simul', item.name];
  if (item instanceof FunctionDefinition) return ['inline', headImage(item), placeImage(item)];
  if (item instanceof Float) return ['float', String(item.value)];
  if (item instanceof Bytes) return ['bytes', item.text];
  if (item instanceof LpcSymbol) return ['symbol', item.name, item.quotes];
  if (item instanceof StructType) return structItem(item, program, globals);
  const other = item as VariableEntry | Builtin;
  if (!('block' in other)) return ['operator', other.name];
  const { name, type, modifiers, block, index, isHidden } = other;
  return ['variable', name, typeImage(type), modifiersImage(modifiers), block, index, isHidden];
}

export function itemFrom(image: ItemImage, program: Program, globals: Globals, bodies: Bodies): unknown {
  if (typeof image !== 'object') return image;
  if (image === null) return undefined;
  switch (image[0]) {
    case 'efun':
      return globals.findEfun(image[1]);
    case 'variable': {
      const { 1: name, 2: type, 3: modifiers, 4: block, 5: index, 6: isHidden } = image;
      return { name, type: typeFrom(type), modifiers: modifiersFrom(modifiers), block, index, isHidden };
    }
    case 'type':
      return typeFrom(image[1]);
    case 'simul':
      return globals.findSimulEfun(image[1])?.site;
    case 'inline':
      return definitionFrom(image[1], image[2], program, bodies);
    case 'operator':
      return findOperator(image[1]);
    case 'int':
      return BigInt(image[1]);
    case 'float':
      return new Float(Number(image[1]));
    case 'bytes':
      return new Bytes(image[1]);
    case 'symbol':
      return new LpcSymbol(image[1], image[2]);
    case 'struct':
      return structsOf(image[1], program, globals)[image[2]];
    case 'newest struct':
      return typeFrom(image[1]).definition;
  }
}
