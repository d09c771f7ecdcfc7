/**
 * LPC's types, for the compiler and as `lpctype` values. Types are interned: equal types are identical.
 * A struct type is known by its name and its program's name, so it outlives a recompilation.
 */
import type { StructType } from './struct.ts';

/** In the order in which a union lists them. */
const PRIMITIVES = [
  'unknown',
  'int',
  'string',
  'mapping',
  'float',
  'closure',
  'symbol',
  'coroutine',
  'quoted_array',
  'lpctype',
  'bytes',
] as const;

export type TypeKind =
  (typeof PRIMITIVES)[number] | 'void' | 'mixed' | 'object' | 'lwobject' | 'struct' | 'array' | 'union';

const interned = new Map<string, LpcType>();
const KIND_ORDER: readonly TypeKind[] = ['array', ...PRIMITIVES, 'struct', 'object', 'lwobject'];

export class LpcType {
  /** Hears of each look at a `definition`, which a compilation may depend on without asking its host. */
  static onLook: ((type: LpcType) => void) | undefined = undefined;
  /** The alternatives of a union; any other type is its own only member. */
  readonly members: readonly LpcType[];
  /** Types are numbered as they are met, beginning with `types`. */
  readonly number = interned.size;
  private newest: StructType | undefined = undefined;
  private arrayType: LpcType | undefined = undefined;

  private constructor(
    readonly kind: TypeKind,
    /** As LPC writes it. */
    readonly text: string,
    private readonly key: string,
    readonly element: LpcType | undefined,
    /** The program (`std/room.c`) that an object must inherit, or that defines a struct. */
    readonly program: string | undefined,
    members: readonly LpcType[] | undefined,
  ) {
    this.members = members ?? [this];
    interned.set(key, this);
  }

  static simple(kind: TypeKind, text: string = kind): LpcType {
    return interned.get(text) ?? new LpcType(kind, text, text, undefined, undefined, undefined);
  }

  static objectOf(kind: 'object' | 'lwobject', file: string): LpcType {
    const program = `${file.replace(/^\/+|\.c$/g, '')}.c`;
    const text = `${kind} "/${program.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
    return interned.get(text) ?? new LpcType(kind, text, text, undefined, program, undefined);
  }

  static structNamed(name: string, program: string): LpcType {
    const key = `struct ${name} ${program}`;
    return interned.get(key) ?? new LpcType('struct', `struct ${name}`, key, undefined, program, undefined);
  }

  static union(types: readonly LpcType[]): LpcType {
    if (types.length > 0 && types.every((type) => type === types[0])) return types[0];
    let members: LpcType[] = [];
    for (const type of types) {
      for (const member of type.members) {
        if (member.kind === 'void' || members.some((kept) => kept.contains(member))) continue;
        members = [...members.filter((kept) => !member.contains(kept)), member];
      }
    }
    if (members.length < 2) return members[0] ?? LpcType.simple('void');
    members.sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) || LpcType.order(a, b));
    return LpcType.unionOf(members);
  }

  /** The union that has just these `members`. */
  static unionOf(members: readonly LpcType[]): LpcType {
    const key = members.map((member) => member.key).join('|');
    const text = members.map((member) => member.text).join('|');
    return interned.get(key) ?? new LpcType('union', text, key, undefined, undefined, members);
  }

  private static order(left: LpcType, right: LpcType): number {
    return left.key < right.key ? -1 : 1;
  }

  /** The newest definition of a named struct. */
  get definition(): StructType | undefined {
    LpcType.onLook?.(this);
    return this.newest;
  }

  set definition(definition: StructType) {
    this.newest = definition;
  }

  /** The type of an array of these. */
  get array(): LpcType {
    const text =
      this.kind === 'union' ? `<${this.text[0] === '<' ? ' ' : ''}${this.text}>*` : `${this.text}*`;
    return (this.arrayType ??= new LpcType('array', text, `<${this.key}>*`, this, undefined, undefined));
  }

  or(other: LpcType): LpcType {
    return this === other ? this : LpcType.union([this, other]);
  }

  /** Whether every value of `other` is one of this type. */
  contains(other: LpcType): boolean {
    if (this === other || this.kind === 'mixed' || other.kind === 'void') return true;
    if (other.kind === 'union') return other.members.every((member) => this.contains(member));
    if (this.kind === 'union') return this.members.some((member) => member.contains(other));
    if (this.kind !== other.kind) return false;
    if (this.element && other.element) return this.element.contains(other.element);
    return this.program === undefined || (other.definition?.derivesFrom(this) ?? false);
  }

  /** The values of both types; `void` if there are none. */
  and(other: LpcType): LpcType {
    if (this.contains(other)) return other;
    if (other.contains(this)) return this;
    if (this.kind === 'union' || other.kind === 'union') {
      return LpcType.union(this.members.flatMap((left) => other.members.map((right) => left.and(right))));
    }
    const element = this.element && other.element && this.element.and(other.element);
    return element && element.kind !== 'void' ? element.array : LpcType.simple('void');
  }

  toString(): string {
    return this.text;
  }
}

/** The types such as `object "/std/room"` that have been met. */
export function namedObjectTypes(): LpcType[] {
  return [...interned.values()].filter(({ kind, program }) => kind !== 'struct' && program !== undefined);
}

/** The newest definition of each named struct that has one. */
export function newestStructs(): StructType[] {
  return [...interned.values()].flatMap((type) => (type.kind === 'struct' && type.definition) || []);
}

export const types = {
  unknown: LpcType.simple('unknown'),
  void: LpcType.simple('void'),
  mixed: LpcType.simple('mixed'),
  int: LpcType.simple('int'),
  float: LpcType.simple('float'),
  string: LpcType.simple('string'),
  bytes: LpcType.simple('bytes'),
  mapping: LpcType.simple('mapping'),
  closure: LpcType.simple('closure'),
  symbol: LpcType.simple('symbol'),
  coroutine: LpcType.simple('coroutine'),
  lpctype: LpcType.simple('lpctype'),
  quotedArray: LpcType.simple('quoted_array'),
  object: LpcType.simple('object'),
  lwobject: LpcType.simple('lwobject'),
  struct: LpcType.simple('struct', 'struct mixed'),
} as const;
