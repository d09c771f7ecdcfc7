/** Writes an item and all that it leads to. */
import { peek } from '../../values/growing.ts';
import { Bytes, Float, LpcSymbol, Volatile } from '../../values/value.ts';
import type { ByteWriter } from './bytes.ts';
import { Tag } from './kind.ts';
import type { Kind, Out } from './kind.ts';
import { KINDS } from './kinds/index.ts';
import type { ProgramList } from './programs.ts';

/** V8 has a limit of 2^24, and needs much room to grow a large table. */
const MOST_IN_ONE_MAP = 2 ** 22;
const KINDS_BY_CLASS = new Map(KINDS.flatMap((kind) => kind.classes.map((type) => [type, kind])));

/** Numbers things in the order in which they are added. */
class Numbering<Key> {
  private count = 0;
  private latest = new Map<Key, number>();
  private readonly full: Map<Key, number>[] = [];

  find(key: Key): number | undefined {
    let number = this.latest.get(key);
    for (let index = 0; number === undefined && index < this.full.length; index++)
      number = this.full[index].get(key);
    return number;
  }

  add(key: Key): void {
    if (this.latest.set(key, this.count++).size < MOST_IN_ONE_MAP) return;
    this.full.push(this.latest);
    this.latest = new Map();
  }
}

export class GraphWriter implements Out {
  private readonly nodes = new Numbering<object>();
  private readonly texts = new Numbering<string>();
  private readonly shapes = new Numbering<string>();
  /** Each node whose body is still to be written, and then its kind. */
  private waiting: unknown[] = [];

  constructor(
    readonly bytes: ByteWriter,
    readonly programs: ProgramList,
  ) {}

  /** Writes the bodies of all that has been met. */
  finish(): void {
    for (let round = this.waiting; round.length > 0; round = this.waiting) {
      this.waiting = [];
      for (let at = 0; at < round.length; at += 2)
        (round[at + 1] as Kind<unknown>).writeBody?.(round[at], this);
    }
    this.bytes.flush();
  }

  item(item: unknown): void {
    if (typeof item === 'number') this.number(item);
    else if (typeof item === 'string') this.text(item);
    else if (typeof item === 'object' && item !== null) this.object(item);
    else if (typeof item === 'bigint') this.tagged(Tag.BigInt).text(String(item));
    else if (typeof item === 'boolean') this.bytes.count(item ? Tag.True : Tag.False);
    else if (item === undefined || item === null) this.bytes.count(item === null ? Tag.Null : Tag.Nothing);
    else throw new Error(`A snapshot cannot hold ${String(item)}.`);
  }

  tree(item: unknown): void {
    if (Array.isArray(item)) {
      this.tagged(Tag.List).count(item.length);
      for (const part of item) this.tree(part);
    } else if (item instanceof Object && item.constructor === Object) {
      for (const part of this.beginRecord(item)) this.tree(part);
    } else {
      this.item(item);
    }
  }

  node<Node extends object>(node: Node, kind: Kind<Node>): void {
    const number = this.nodes.find(node);
    if (number !== undefined) return this.tagged(Tag.KnownNode).count(number);
    this.bytes.count(kind.tag);
    kind.writeHead(node, this);
    this.nodes.add(node);
    if (kind.writeBody) this.waiting.push(node, kind);
  }

  private tagged(tag: number): ByteWriter {
    this.bytes.count(tag);
    return this.bytes;
  }

  private number(value: number): void {
    if (!Number.isSafeInteger(value)) this.tagged(Tag.Double).double(value);
    else this.tagged(value < 0 ? Tag.Negative : Tag.Count).count(Math.abs(value));
  }

  /** Equal texts are written once, and so share their memory again when they are read. */
  private text(text: string): void {
    const number = this.texts.find(text);
    if (number !== undefined) return this.tagged(Tag.KnownText).count(number);
    this.texts.add(text);
    this.tagged(Tag.NewText).text(text);
  }

  private object(item: object): void {
    const kind = KINDS_BY_CLASS.get(item.constructor);
    if (kind) {
      this.node(item, kind);
    } else if (item instanceof Float) {
      this.tagged(Tag.Float).double(item.value);
    } else if (item instanceof Bytes) {
      this.tagged(Tag.Bytes);
      this.text(item.text);
    } else if (item instanceof LpcSymbol) {
      this.tagged(Tag.Symbol).count(item.quotes);
      this.text(item.name);
    } else if (item.constructor === Object) {
      for (const part of this.beginRecord(item)) this.item(part);
    } else if (item instanceof Uint8Array) {
      this.tagged(Tag.Buffer).text(Bytes.from(item).text);
    } else if (item instanceof Volatile && item.kind === 'lvalue') {
      // A long array or string that grows in place.
      this.item(peek(item));
    } else {
      throw new Error(`A snapshot cannot hold a ${item.constructor.name}.`);
    }
  }

  /** The names of the fields are written once for all records that have them. */
  private beginRecord(record: object): unknown[] {
    const shape = Object.keys(record).join();
    const number = this.shapes.find(shape);
    this.tagged(Tag.Record).count(number === undefined ? 0 : number + 1);
    if (number === undefined) {
      this.shapes.add(shape);
      this.bytes.text(shape);
    }
    return Object.values(record);
  }
}
