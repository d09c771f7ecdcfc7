/** What a name can stand for. */
import type { Efun } from '../../runtime/efun.ts';
import type { FunctionEntry, VariableDefinition } from '../../runtime/program.ts';
import type { StructType } from '../../values/struct.ts';
import type { LpcType } from '../../values/type.ts';
import { keyOf } from '../text/site.ts';
import type { Site } from '../text/site.ts';

export type Meaning = { readonly name: string } & (
  | { readonly kind: 'local'; readonly site: Site; readonly type: LpcType | undefined }
  /** One of the driver's has no site. */
  | { readonly kind: 'macro'; readonly site: Site | undefined }
  | { readonly kind: 'variable'; readonly program: string; readonly variable: VariableDefinition }
  | { readonly kind: 'struct' | 'member'; readonly struct: StructType }
  | { readonly kind: 'function'; readonly entry: FunctionEntry }
  | { readonly kind: 'efun'; readonly efun: Efun }
  /** A function of an object whose program only the running game knows. */
  | { readonly kind: 'method' }
);

export interface Occurrence {
  readonly site: Site;
  readonly meaning: Meaning;
  /** A token of the stream at or near it. */
  readonly at: number;
}

export function functionMeaning(entry: FunctionEntry | undefined): Meaning | undefined {
  return entry && { kind: 'function', name: entry.definition.name, entry };
}

/** It belongs to the base that declares it. */
export function memberMeaning(name: string, owner: StructType): Meaning {
  let struct = owner;
  while (struct.base && struct.base.indexOf(name) >= 0) struct = struct.base;
  return { kind: 'member', name, struct };
}

/** The file of the program that declares it. */
export function homeOf(meaning: Meaning): string | undefined {
  switch (meaning.kind) {
    case 'variable':
      return meaning.program;
    case 'function':
      return meaning.entry.definition.program?.name;
    case 'struct':
    case 'member':
      return meaning.struct.programName || undefined;
    default:
      return undefined;
  }
}

export function typeOf(meaning: Meaning | undefined): LpcType | undefined {
  switch (meaning?.kind) {
    case 'local':
      return meaning.type;
    case 'variable':
      return meaning.variable.type;
    case 'member':
      return meaning.struct.members[meaning.struct.indexOf(meaning.name)]?.type;
    case 'function':
      return meaning.entry.definition.signature.returnType;
    case 'efun':
      return meaning.efun.returnType;
    default:
      return undefined;
  }
}

/** Among meanings of one name, the same for the same thing, whichever compilation they come from. */
export function identityOf(meaning: Meaning): string {
  if ('site' in meaning && meaning.site) return keyOf(meaning.site);
  return `${meaning.kind} ${homeOf(meaning) ?? ''}${meaning.kind === 'member' ? ` ${meaning.struct.name}` : ''}`;
}
