/** Reads every version of the save format. It hands out nothing before the whole text has proved sound. */
import { LpcError, raise } from '../error.ts';
import { Mapping } from '../mapping.ts';
import { chargeSize, checkArraySize, LONGEST_ARRAY } from '../meter.ts';
import { columnRef, columnsRef, rangeRef } from '../part-references.ts';
import { Cell } from '../reference.ts';
import type { Ref } from '../reference.ts';
import { Struct } from '../struct.ts';
import { ANONYMOUS, anonymousStruct, anonymousType } from '../struct-names.ts';
import { Bytes, LpcSymbol, QuotedArray } from '../value.ts';
import type { Value } from '../value.ts';
import { Char, DEEPEST_NESTING } from './format.ts';
import type { BlankLightweight, ReaderHost } from './format.ts';
import { decodeName, Input } from './input.ts';

const VARIABLE = /([^ \n]*) /y;
const BLANK_LINE = /[ \t]*\n/y;
const LABEL = /<(\d{1,9})>(=?)/y;
const QUOTES = /#([1-9]\d{0,8}):/y;
/** Some operators' names hold the characters that end a value. */
const CLOSURE = /#([a-z]):(\[,[<>.]*\](?=[,;:\n])|\[,[<>]?\.\.(?=[,;:\n])|[^\n][^,;:\n]*)/y;
const CONTEXT_SIZE = /:\d+:/y;
const TYPE = /\[((?:[^"\]\n]|"(?:[^"\\\n]|\\.)*")*)\]/y;
const WIDTH = /:(\d{1,9})/y;
const PLACE = /(\d{1,9})(?:\.\.(-?\d{1,9}))?\)/y;
const STRUCT_HEAD = /^([^ ]+)(?: ([^ ]+) #-?\d+(?: (.*))?)?$/s;
const NO_LABEL = -1;

export interface SavedVariable {
  readonly name: string;
  readonly value: Value;
  /** The line on which it stands, for error messages. */
  line(): number;
}

class Reader {
  private depth = 0;
  /** The elements of unfinished arrays. An array that is cut from it has no spare room. */
  private readonly pending: Value[] = [''];
  private pendingCount = 0;
  private readonly labelled: Value[] = [];
  /** A reference into a container is made at the end, when the container is complete. */
  private readonly parts: { cell: Cell; at: number; make: () => Ref }[] = [];
  private readonly lightweights: BlankLightweight[] = [];

  constructor(
    private readonly input: Input,
    private readonly host: ReaderHost,
  ) {
    chargeSize(input.text.length);
  }

  line(): Value {
    const value = this.value(NO_LABEL);
    while (this.input.take(Char.Space));
    this.input.expect(Char.Newline);
    return value;
  }

  finish(): void {
    for (const { cell, at, make } of this.parts) {
      this.input.at = at;
      try {
        cell.set(make());
      } catch (error) {
        throw error instanceof LpcError ? this.input.fail() : error;
      }
    }
    for (const lightweight of this.lightweights) lightweight.finish();
  }

  /** A container puts itself under `label` before it is filled, since it may contain itself. */
  private value(label: number): Value {
    const { input } = this;
    const code = input.peek();
    if (code === Char.Quote) return input.string();
    if (code >= Char.Minus && code <= Char.Nine) return input.number();
    if (this.depth > DEEPEST_NESTING)
      raise(`Cannot restore a value that is nested more than ${DEEPEST_NESTING} deep.`);
    if (code === Char.Less && label === NO_LABEL) return this.labelledValue();
    this.depth++;
    const value = input.take(Char.Open) ? this.container(label) : this.other(code, label);
    this.depth--;
    return value;
  }

  private container(label: number): Value {
    const { input } = this;
    let value: Value;
    if (input.take(Char.OpenCurly)) value = this.array(label);
    else if (input.take(Char.OpenSquare)) value = this.mapping(label);
    else if (input.take(Char.Less)) value = this.struct(label);
    else value = input.take(Char.Star) ? this.lightweight(label) : input.fail();
    input.expect(Char.Close);
    return value;
  }

  private other(code: number, label: number): Value {
    const { input } = this;
    if (code === Char.Hash) return this.quotedOrClosure();
    if (code === Char.OpenSquare) return this.host.type(decodeName(input.require(TYPE)[1])) ?? input.fail();
    if (input.take(Char.Ampersand)) return this.reference(label);
    input.expect(Char.LetterB);
    return Bytes.from(Buffer.from(input.string(), 'latin1'));
  }

  private labelledValue(): Value {
    const { input, labelled } = this;
    const [, number, isDefinition] = input.require(LABEL);
    const label = Number(number) - 1;
    if (!isDefinition) return labelled[label] ?? input.fail();
    if (label !== labelled.length) input.fail();
    labelled.push(0);
    return (labelled[label] = this.value(label));
  }

  private adopt<Container extends Value>(label: number, container: Container): Container {
    if (label !== NO_LABEL) this.labelled[label] = container;
    return container;
  }

  /** Each value is followed by a comma, the last one too. */
  private item(): Value {
    const value = this.value(NO_LABEL);
    this.input.expect(Char.Comma);
    return value;
  }

  private items(close: number): Value[] {
    const { input, pending } = this;
    const start = this.pendingCount;
    while (!input.take(close)) {
      const value = this.item();
      pending[this.pendingCount++] = value;
    }
    checkArraySize(this.pendingCount - start);
    const values = new Array<Value>(this.pendingCount - start);
    for (let index = 0; index < values.length; index++) values[index] = pending[start + index];
    this.pendingCount = start;
    return values;
  }

  private array(label: number): Value[] {
    if (label === NO_LABEL) return this.items(Char.CloseCurly);
    // While it was empty, it would be the same key of a mapping as every empty array.
    const array = this.adopt<Value[]>(label, [0]);
    const values = this.items(Char.CloseCurly);
    array.length = 0;
    for (const value of values) array.push(value);
    return array;
  }

  private mapping(label: number): Mapping {
    const { input } = this;
    const mapping = this.adopt(label, new Mapping());
    if (input.peek() === Char.Colon) {
      mapping.width = Number(input.require(WIDTH)[1]);
      if (mapping.width > LONGEST_ARRAY) input.fail();
      input.expect(Char.CloseSquare);
      return mapping;
    }
    return mapping.rebuild(() => this.entries(mapping));
  }

  private entries(mapping: Mapping): void {
    const { input } = this;
    for (let isFirst = true; !input.take(Char.CloseSquare); isFirst = false) {
      const key = this.value(NO_LABEL);
      const first = input.take(Char.Colon) ? this.value(NO_LABEL) : undefined;
      if (first !== undefined && mapping.width === 1 && input.take(Char.Comma)) {
        mapping.set(key, first);
        continue;
      }
      const row = first === undefined ? [] : [first];
      while (row.length && input.take(Char.Semicolon)) row.push(this.value(NO_LABEL));
      input.expect(Char.Comma);
      if (isFirst) mapping.width = row.length;
      else if (row.length !== mapping.width) input.fail();
      mapping.setRow(key, row);
    }
  }

  /** LDMud sometimes gives it a label, to write it only once. */
  private head(): string {
    const head = this.item();
    return typeof head === 'string' ? head : this.input.fail();
  }

  /** Members go by name where the text has names, so that a struct may have changed since. */
  private struct(label: number): Struct {
    const { input } = this;
    const [, name, program, list] = STRUCT_HEAD.exec(this.head()) ?? input.fail();
    const names = list?.split(',');
    const isAnonymous = name === ANONYMOUS && program === ANONYMOUS;
    if (isAnonymous && !names) return anonymousStruct(this.items(Char.Greater));
    const definition = isAnonymous ? anonymousType(names) : (this.host.struct(name, program) ?? input.fail());
    const struct = this.adopt(label, new Struct(definition));
    const values = this.items(Char.Greater);
    if (names && names.length !== values.length) input.fail();
    values.forEach((value, position) => {
      const index = names && !isAnonymous ? definition.indexOf(names[position]) : position;
      if (index >= 0 && index < struct.values.length) struct.values[index] = value;
    });
    return struct;
  }

  private lightweight(label: number): Value {
    const [program, list] = this.head().split(' ');
    const names = list?.split(',') ?? [];
    const lightweight = this.host.lightweight(program) ?? this.input.fail();
    this.adopt(label, lightweight.value);
    for (let index = 0; !this.input.take(Char.Star); index++) {
      lightweight.assign(names[index] ?? this.input.fail(), this.item());
    }
    lightweight.commit();
    this.lightweights.push(lightweight);
    return lightweight.value;
  }

  private quotedOrClosure(): Value {
    const { input } = this;
    const quotes = input.match(QUOTES);
    if (quotes) {
      const value = this.value(NO_LABEL);
      if (typeof value === 'string') return new LpcSymbol(value, Number(quotes[1]));
      return Array.isArray(value) ? new QuotedArray(value, Number(quotes[1])) : value;
    }
    const [, letter, name] = input.require(CLOSURE);
    if (letter !== 'c')
      return 'eslv'.includes(letter) ? this.host.closure(letter, decodeName(name)) : input.fail();
    // An inline closure is private, so it is lost; but its context may define labels.
    input.require(CONTEXT_SIZE);
    this.value(NO_LABEL);
    return 0;
  }

  /** `&(value,)`, `&(sequence,from..to)`, `&(mapping,key,column)` or `&(mapping,key,from..to)`. */
  private reference(label: number): Ref {
    const { input } = this;
    const cell = this.adopt(label, new Cell());
    input.expect(Char.Open);
    const base = this.value(NO_LABEL);
    if (input.peek() !== Char.Close) input.expect(Char.Comma);
    if (input.take(Char.Close)) {
      cell.set(base);
      return cell;
    }
    const key = base instanceof Mapping ? this.item() : undefined;
    const [, from, to] = input.require(PLACE);
    const make = (): Ref => {
      if (key === undefined) return rangeRef(base, Number(from), '', Number(to ?? input.fail()), '');
      if (to === undefined) return columnRef(base, key, Number(from), '');
      return columnsRef(base, key, Number(from), '', Number(to), '');
    };
    this.parts.push({ cell, at: input.at, make });
    return cell;
  }
}

/** The text as the reader takes it: the bytes that it would have in a file. */
export function asSavedBytes(text: string): string {
  return Buffer.byteLength(text) === text.length ? text : Buffer.from(text).toString('latin1');
}

/** Throws a FormatFault. The result may be a reference. */
export function readValue(bytes: string, host: ReaderHost): Value {
  const input = new Input(bytes);
  const reader = new Reader(input, host);
  const value = reader.line();
  if (!input.isAtEnd) input.fail('extraneous characters');
  reader.finish();
  return value;
}

/** Throws a FormatFault. */
export function readVariables(bytes: string, host: ReaderHost): SavedVariable[] {
  const input = new Input(bytes);
  if (input.at > 0 && !input.hasVersion) input.fail('version line');
  const reader = new Reader(input, host);
  const variables: SavedVariable[] = [];
  while (!input.isAtEnd) {
    if (input.match(BLANK_LINE)) continue;
    const { at } = input;
    const [, name] = input.match(VARIABLE) ?? input.fail('version line');
    variables.push({ name: decodeName(name), value: reader.line(), line: () => input.lineAt(at) });
  }
  reader.finish();
  return variables;
}
