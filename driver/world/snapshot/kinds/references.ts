/** References, also those to a part of a value. */
import { assignedRefs } from '../../../values/mapping.ts';
import {
  CharacterRef,
  ColumnsRef,
  EntryRef,
  RangeRef,
  SharedSequence,
} from '../../../values/part-references.ts';
import type { SpanRef } from '../../../values/part-references.ts';
import { Cell } from '../../../values/reference.ts';
import type { Ref } from '../../../values/reference.ts';
import type { In, Kind, Out } from '../kind.ts';

/** What every reference has. */
const chain = {
  writeBody(ref: Ref, out: Out): void {
    out.item(ref.forward);
    out.item(assignedRefs.has(ref));
  },
  readBody(ref: Ref, input: In): void {
    ref.forward = input.item();
    if (input.item()) assignedRefs.add(ref);
  },
};

const cell: Kind<Cell> = {
  tag: 44,
  classes: [Cell],
  writeHead() {},
  readHead: () => new Cell(),
  writeBody(ref, out) {
    chain.writeBody(ref, out);
    out.item(ref.forward ? 0 : ref.value);
    out.item(ref.wasShared);
  },
  readBody(ref, input) {
    chain.readBody(ref, input);
    ref.value = input.item();
    ref.wasShared = input.item();
  },
};

const sharedSequence: Kind<SharedSequence> = {
  tag: 45,
  classes: [SharedSequence],
  writeHead({ variable, sequence, isLatest }, out) {
    for (const part of [variable, sequence, isLatest]) out.item(part);
  },
  readHead(input) {
    const shared = new SharedSequence(input.item(), input.item());
    if (input.item()) shared.makeLatest();
    return shared;
  },
};

function spanKind(tag: number, type: typeof RangeRef | typeof CharacterRef): Kind<SpanRef> {
  return {
    tag,
    classes: [type],
    writeHead({ shared, span }, out) {
      out.item(shared);
      out.item(span);
    },
    readHead: (input) => new type(input.item(), input.item()),
    ...chain,
  };
}

const columns: Kind<ColumnsRef> = {
  tag: 48,
  classes: [ColumnsRef],
  writeHead({ mapping, key, span }, out) {
    for (const part of [mapping, key, span]) out.item(part);
  },
  readHead: (input) => new ColumnsRef(input.item(), input.item(), input.item()),
  ...chain,
};

const entry: Kind<EntryRef> = {
  tag: 49,
  classes: [EntryRef],
  writeHead({ mapping, key, column }, out) {
    for (const part of [mapping, key, column]) out.item(part);
  },
  readHead: (input) => new EntryRef(input.item(), input.item(), input.item()),
  ...chain,
};

export const REFERENCE_KINDS: readonly Kind<object>[] = [
  cell,
  sharedSequence,
  spanKind(46, RangeRef),
  spanKind(47, CharacterRef),
  columns,
  entry,
];
