/**
 * References to parts of a value: `&(a[i])`, `&(s[1..2])`, `&(m[key, 0..1])`.
 *
 * Changing a character or the size of a range makes a new sequence, which is written back to the variable
 * as long as that still holds the old one. References into one sequence share it and follow its edits.
 */
import * as indexing from './indexing.ts';
import type { IndexMode } from './indexing.ts';
import { Mapping } from './mapping.ts';
import * as ranges from './ranges.ts';
import type { Sequence, Span } from './ranges.ts';
import { Cell, Ref, slotRef, storeSlot } from './reference.ts';
import { isSame } from './equality.ts';
import { read } from './value.ts';
import type { Value } from './value.ts';

/** Each reference keeps the last edit that it has seen, so edits that all have seen are freed. */
interface Edit {
  readonly end: number;
  readonly growth: number;
  next?: Edit;
}

export class SharedSequence {
  private static readonly byVariable = new WeakMap<Ref, SharedSequence>();
  lastEdit: Edit = { end: 0, growth: 0 };

  constructor(
    readonly variable: Ref,
    public sequence: Sequence,
  ) {}

  static of(variable: Ref, sequence: Sequence): SharedSequence {
    let shared = this.byVariable.get(variable);
    if (!shared || !isSame(shared.sequence, sequence)) {
      this.byVariable.set(variable, (shared = new SharedSequence(variable, sequence)));
    }
    return shared;
  }

  /** Whether a new reference into the variable would share this. */
  get isLatest(): boolean {
    return SharedSequence.byVariable.get(this.variable) === this;
  }

  makeLatest(): void {
    SharedSequence.byVariable.set(this.variable, this);
  }

  replace(changed: Sequence, end: number): void {
    const growth = ranges.lengthOf(changed) - ranges.lengthOf(this.sequence);
    if (isSame(this.variable, this.sequence)) this.variable.set(changed);
    this.sequence = changed;
    if (growth !== 0) this.lastEdit = this.lastEdit.next = { end, growth };
  }
}

export abstract class SpanRef extends Ref {
  private seen: Edit;

  constructor(
    readonly shared: SharedSequence,
    private readonly place: Span,
  ) {
    super();
    this.seen = shared.lastEdit;
  }

  get span(): Span {
    for (; this.seen.next; this.seen = this.seen.next) {
      const { end, growth } = this.seen.next;
      if (this.place.start >= end) this.place.start += growth;
      if (this.place.end >= end) this.place.end = Math.max(this.place.start, this.place.end + growth);
    }
    return this.place;
  }

  protected change(changed: Sequence): void {
    const { span, shared } = this;
    const end = span.end;
    span.end += ranges.lengthOf(changed) - ranges.lengthOf(shared.sequence);
    shared.replace(changed, end);
    this.seen = shared.lastEdit;
  }
}

export class CharacterRef extends SpanRef {
  protected load(): Value {
    const { sequence } = this.shared;
    return this.span.start < ranges.lengthOf(sequence)
      ? indexing.getElement(sequence, this.span.start, '')
      : 0;
  }

  protected store(value: Value): void {
    this.change(indexing.withElement(this.shared.sequence, this.span.start, '', value) as Sequence);
  }

  /** A character cannot hold a reference, so it takes the value. */
  protected override join(other: Ref): void {
    this.store(other.current());
  }
}

/** The character that a reference into a string stands for; undefined for all other values. */
export function characterBehind(stored: Value): string | undefined {
  const ref = stored instanceof Ref ? stored.final : undefined;
  const isInString = ref instanceof CharacterRef && typeof ref.shared.sequence === 'string';
  return isInString ? String.fromCodePoint(Number(ref.current())) : undefined;
}

/** Makes each slot of one range a reference to the same slot of another. */
function joinSlots(other: Ref, size: number, link: (offset: number, ref: Ref) => void): boolean {
  const values = other.current();
  if (!Array.isArray(values) || values.length !== size) return false;
  values.forEach((_, offset) => link(offset, elementRef(other, offset, '')));
  return true;
}

export class RangeRef extends SpanRef {
  protected load(): Value {
    return ranges.slice(this.shared.sequence, this.span.start, this.span.end);
  }

  protected store(value: Value): void {
    this.change(ranges.replaceSpan(this.shared.sequence, this.span, value));
  }

  protected override join(other: Ref): void {
    const { sequence } = this.shared;
    const { start, end } = this.span;
    const isJoined =
      Array.isArray(sequence) &&
      joinSlots(other, end - start, (offset, ref) => storeSlot(sequence, start + offset, ref));
    if (!isJoined) this.store(other.current());
  }
}

export class ColumnsRef extends Ref {
  constructor(
    readonly mapping: Mapping,
    readonly key: Value,
    readonly span: Span,
  ) {
    super();
  }

  protected load(): Value {
    return ranges.readColumns(this.mapping, this.key, this.span);
  }

  protected store(value: Value): void {
    ranges.writeColumns(this.mapping, this.key, this.span, value);
  }

  protected override join(other: Ref): void {
    const { start, end } = this.span;
    if (!joinSlots(other, end - start, (offset, ref) => this.mapping.set(this.key, ref, start + offset))) {
      this.store(other.current());
    }
  }
}

/** Stands for an entry that does not exist yet, and adds it on the first assignment. */
export class EntryRef extends Ref {
  constructor(
    readonly mapping: Mapping,
    readonly key: Value,
    readonly column: number,
  ) {
    super();
  }

  protected load(): Value {
    return this.mapping.get(this.key, this.column);
  }

  protected store(value: Value): void {
    this.join(new Cell(value));
  }

  protected override join(other: Ref): void {
    const entry = this.mapping.ref(this.key, this.column);
    entry.set(other);
    super.join(entry);
  }
}

function entryRef(mapping: Mapping, key: Value, column: number): Ref {
  return mapping.has(key) ? mapping.ref(key, column) : new EntryRef(mapping, read(key), column);
}

/** The sequence behind a variable and the offset at which the variable's part of it begins. */
function locate(variable: Ref, sequence: Sequence): { shared: SharedSequence; offset: number } {
  if (variable instanceof RangeRef) return { shared: variable.shared, offset: variable.span.start };
  return { shared: SharedSequence.of(variable, sequence), offset: 0 };
}

function holderOf(base: Value): Ref {
  return base instanceof Ref ? base.final : new Cell(base);
}

/** `base` is a reference wherever it may be text, since that has to be written back. */
export function elementRef(base: Value, index: Value, mode: IndexMode): Ref {
  const holder = holderOf(base);
  const value = holder.current();
  if (value instanceof Mapping && mode === '') return entryRef(indexing.indexable(value), index, 0);
  if (Array.isArray(value)) {
    const offset = indexing.arrayOffset(value, index, mode);
    if (holder instanceof ColumnsRef) return entryRef(holder.mapping, holder.key, holder.span.start + offset);
    if (holder instanceof RangeRef)
      return slotRef(holder.shared.sequence as Value[], holder.span.start + offset);
    return slotRef(value, offset);
  }
  if (!indexing.isText(value)) return indexing.cannotIndex(value, 'lvalue');
  const { shared, offset } = locate(holder, value);
  const start = offset + indexing.textOffset(indexing.textOf(value), index, mode);
  return new CharacterRef(shared, { start, end: start + 1 });
}

export function rangeRef(base: Value, from: Value, fromMode: IndexMode, to: Value, toMode: IndexMode): Ref {
  const holder = holderOf(base);
  const sequence = ranges.asSequence(holder);
  const { start, end } = ranges.exactSpan(sequence, from, fromMode, to, toMode);
  const shifted = (offset: number): Span => ({ start: start + offset, end: end + offset });
  if (holder instanceof ColumnsRef)
    return new ColumnsRef(holder.mapping, holder.key, shifted(holder.span.start));
  const { shared, offset } = locate(holder, sequence);
  return new RangeRef(shared, shifted(offset));
}

export function columnRef(base: Value, key: Value, index: Value, mode: IndexMode): Ref {
  const mapping = indexing.asMapping(base);
  return entryRef(mapping, key, indexing.columnOf(mapping, index, mode));
}

export function columnsRef(
  base: Value,
  key: Value,
  from: Value,
  fromMode: IndexMode,
  to: Value,
  toMode: IndexMode,
): Ref {
  const mapping = indexing.asMapping(base);
  return new ColumnsRef(mapping, read(key), ranges.columnSpan(mapping, from, fromMode, to, toMode));
}

export function memberRef(base: Value, member: Value, isStrict: boolean): Ref {
  const struct = indexing.asStruct(base, isStrict);
  const offset = indexing.memberOffset(struct, member, isStrict);
  return offset < 0 ? new Cell() : slotRef(struct.values, offset);
}

/** A reference to the same part of a copy, for `deep_copy()`. Undefined if `ref` is to no part. */
export function copyPartRef(ref: Ref, copyOf: (original: Value) => Value): Ref | undefined {
  if (ref instanceof ColumnsRef)
    return new ColumnsRef(copyOf(ref.mapping) as Mapping, copyOf(ref.key), ref.span);
  if (ref instanceof EntryRef)
    return new EntryRef(copyOf(ref.mapping) as Mapping, copyOf(ref.key), ref.column);
  if (!(ref instanceof SpanRef)) return undefined;
  const shared = SharedSequence.of(
    copyOf(ref.shared.variable) as Ref,
    copyOf(ref.shared.sequence) as Sequence,
  );
  return new (ref instanceof RangeRef ? RangeRef : CharacterRef)(shared, { ...ref.span });
}

/** These three cut a slot loose from the reference that it may hold, before `&slot = value`. */
export function releaseElement(stored: Value, index: Value, mode: IndexMode): void {
  const base = read(stored);
  if (base instanceof Mapping) base.release(index, 0);
  else if (stored instanceof Ref && stored.final instanceof RangeRef) return;
  else if (Array.isArray(base)) base[indexing.arrayOffset(base, index, mode)] = 0;
}

export function releaseColumn(base: Value, key: Value, index: Value, mode: IndexMode): void {
  const mapping = indexing.asMapping(base);
  mapping.release(key, indexing.columnOf(mapping, index, mode));
}

export function releaseMember(base: Value, member: Value, isStrict: boolean): void {
  const struct = indexing.asStruct(base, isStrict);
  const offset = indexing.memberOffset(struct, member, isStrict);
  if (offset >= 0) struct.values[offset] = 0;
}
