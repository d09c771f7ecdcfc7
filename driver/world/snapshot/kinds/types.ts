/** Types, and the definitions of structs. */
import { standardStructs } from '../../../runtime/standard-structs.ts';
import { ANONYMOUS } from '../../../values/struct-names.ts';
import { StructType } from '../../../values/struct.ts';
import { LpcType, types } from '../../../values/type.ts';
import { malformed } from '../error.ts';
import type { Kind } from '../kind.ts';

type SavedType = Pick<LpcType, 'kind' | 'text' | 'program' | 'element' | 'members'>;
type SavedStructType = Pick<StructType, 'name' | 'programName' | 'programId' | 'base' | 'members'>;

const type: Kind<LpcType> = {
  tag: 40,
  classes: [LpcType],
  writeHead: ({ kind, text, program, element, members }, out) =>
    out.tree({ kind, text, program, element, members: kind === 'union' ? members : [] } satisfies SavedType),
  readHead(input) {
    const { kind, text, program, element, members } = input.item<SavedType>();
    if (element) return element.array;
    if (kind === 'union') return LpcType.unionOf(members);
    if (program === undefined)
      return Object.values(types).find((plain) => plain.text === text) ?? malformed('a type is unknown');
    return kind === 'object' || kind === 'lwobject'
      ? LpcType.objectOf(kind, program)
      : LpcType.structNamed(text.slice('struct '.length), program);
  },
};

/** A struct may outlive the program that defined it. */
const structType: Kind<StructType> = {
  tag: 41,
  classes: [StructType],
  writeHead: ({ name, programName, programId, base, members }, out) =>
    out.tree({ name, programName, programId, base, members } satisfies SavedStructType),
  readHead(input) {
    const { name, programName, programId, base, members } = input.item<SavedStructType>();
    if (programName === ANONYMOUS) return StructType.anonymous(members);
    const known = programName
      ? input.programs.find(programId)?.ownStructs.get(name)?.definition
      : standardStructs.get(name);
    if (known?.members.length === members.length) return known;
    return new StructType(name, programName, programId).define(members.slice(base?.members.length), base);
  },
};

export const TYPE_KINDS: readonly Kind<object>[] = [type, structType];
