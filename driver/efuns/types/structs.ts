import { SINFO_FLAT, SINFO_NESTED } from '../../constants/struct-info.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { standardStructs } from '../../runtime/standard-structs.ts';
import { currentPlace } from '../../runtime/trace.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { Mapping } from '../../values/mapping.ts';
import { chargeSize } from '../../values/meter.ts';
import { Struct } from '../../values/struct.ts';
import { TypeCheck } from '../../runtime/type-checks.ts';
import { hasType } from '../../values/type-of.ts';
import type { StructMember, StructType } from '../../values/struct.ts';
import { anonymousStruct, programIdOf, programNameOf, uniqueNameOf } from '../../values/struct-names.ts';
import { read, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { typeCodeOf } from './type-codes.ts';

/** The struct that the running code would mean by a name. */
export function findStruct(world: World, name: string): StructType | undefined {
  return (
    vm.frame.self?.program.findStruct(name)?.definition ??
    currentPlace()?.program.findStruct(name)?.definition ??
    world.simulEfuns.findStruct(name) ??
    standardStructs.get(name)
  );
}

/** What a key gives to the member of its name. */
export function memberValueOf(mapping: Mapping, key: Value): Value {
  if (mapping.width === 1) return mapping.get(key);
  return mapping.width === 0 ? Number(mapping.has(key)) : (mapping.row(key) ?? 0);
}

export function toAnonymousStruct(data: Value[] | Mapping): Struct {
  chargeSize(16 * (Array.isArray(data) ? data.length : data.size));
  if (Array.isArray(data)) return anonymousStruct(readAll(data));
  const names = data.keys().filter((key) => typeof key === 'string');
  return anonymousStruct(
    names.map((name) => memberValueOf(data, name)),
    names,
  );
}

export function areRelated(left: StructType, right: StructType): boolean {
  return left.derivesFrom(right.type) || right.derivesFrom(left.type);
}

/** Members go by name, since the two may stem from different compilations. */
export function convertStruct({ definition, values }: Struct, target: StructType): Struct {
  return new Struct(
    target,
    target.members.map(({ name }) => read(values[definition.indexOf(name)] ?? 0)),
  );
}

/** Under `#pragma rtt_checks` of the calling program, which is looked up only for a misfit. */
function checkMemberType({ name, type }: StructMember, value: Value): void {
  if (hasType(value, type)) return;
  const checks = currentPlace()?.program.traits.typeChecks ?? 'off';
  if (checks !== 'off')
    new TypeCheck(type, `Bad type for struct member '${name}'`, checks === 'warn').check(value);
}

function toStruct(data: Value[] | Mapping | Struct, template?: Struct): Struct {
  if (!template) return data instanceof Struct ? data : toAnonymousStruct(data);
  const target = template.definition;
  if (!(data instanceof Struct)) {
    const values = target.members.map(({ name }, index) =>
      data instanceof Mapping ? memberValueOf(data, name) : read(data[index] ?? 0),
    );
    target.members.forEach((member, index) => checkMemberType(member, values[index]));
    return new Struct(target, values);
  }
  if (areRelated(data.definition, target)) return convertStruct(data, target);
  const [from, to] = [data.definition, target].map(uniqueNameOf);
  return raise(`Can't convert struct ${from} into struct ${to}. Neither is a base of the other.`);
}

function describe(definition: StructType, isNested: boolean): Value[] {
  const { name, base, members } = definition;
  const listed = members.slice(isNested && base ? base.members.length : 0).map((member) => {
    const structName = member.type.kind === 'struct' ? member.type.definition?.name : undefined;
    return [member.name, typeCodeOf(member.type), structName ?? 0];
  });
  const baseInfo = base && (isNested ? describe(base, true) : base.name);
  return [name, programNameOf(definition), programIdOf(definition), baseInfo ?? 0, ...listed];
}

export function structEfuns(): EfunDeclaration[] {
  return [
    {
      signature: 'mixed to_struct(mixed*|mapping|struct mixed data, struct mixed template?)',
      doc: 'Makes a struct of the type of `template`, or an anonymous one, from the elements of an array or the string keys of a mapping. A struct is converted to one of its bases or heirs.',
      run: toStruct,
    },
    {
      signature: 'mixed *struct_info(struct mixed value, number layout)',
      doc: 'Describes the type of a struct and its members, as <struct_info.h> lays out. SINFO_FLAT lists inherited members with the others, and SINFO_NESTED describes the base by itself.',
      run: ({ definition }: Struct, layout: number) =>
        layout === SINFO_FLAT || layout === SINFO_NESTED
          ? describe(definition, layout === SINFO_NESTED)
          : raise(`Bad arg 2 to struct_info(): illegal value ${layout}`),
    },
    {
      signature: 'int baseof(struct mixed base, struct mixed heir)',
      doc: 'Gives 2 if two structs are of the same type, 1 if the type of the first is a base of the second, and 0 otherwise.',
      run: ({ definition: { type } }: Struct, { definition }: Struct) =>
        definition.type === type ? 2 : definition.derivesFrom(type),
    },
  ];
}
