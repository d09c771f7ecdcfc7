/** Reads what `GraphWriter` wrote, step for step. */
import { Bytes, Float, LpcSymbol } from '../../values/value.ts';
import type { ByteReader } from './bytes.ts';
import { malformed } from './error.ts';
import { Tag } from './kind.ts';
import type { In, Kind } from './kind.ts';
import { KINDS } from './kinds/index.ts';
import type { ProgramShelf } from './programs.ts';

const KINDS_BY_TAG: Kind<object>[] = [];
for (const kind of KINDS) KINDS_BY_TAG[kind.tag] = kind;

export class GraphReader implements In {
  readonly losses: string[] = [];
  private readonly nodes: object[] = [];
  private readonly texts: string[] = [];
  private readonly shapes: string[][] = [];
  private readonly tasks: (() => void)[] = [];
  private waiting: unknown[] = [];

  constructor(
    readonly bytes: ByteReader,
    readonly programs: ProgramShelf,
  ) {}

  /** Reads the bodies of all that has been met. */
  finish(): void {
    for (let round = this.waiting; round.length > 0; round = this.waiting) {
      this.waiting = [];
      for (let at = 0; at < round.length; at += 2)
        (round[at + 1] as Kind<unknown>).readBody?.(round[at], this);
    }
    for (const task of this.tasks.splice(0)) task();
  }

  later(task: () => void): void {
    this.tasks.push(task);
  }

  noteLoss(text: string): void {
    this.losses.push(text);
  }

  item<Item>(): Item {
    return this.next() as Item;
  }

  private next(): unknown {
    const { bytes } = this;
    const tag = bytes.count();
    switch (tag) {
      case Tag.Count:
        return bytes.count();
      case Tag.KnownText:
        return this.texts[bytes.count()] ?? malformed('a text is unknown');
      case Tag.KnownNode:
        return this.nodes[bytes.count()] ?? malformed('a node is unknown');
      case Tag.NewText:
        return this.texts[this.texts.push(bytes.text()) - 1];
      case Tag.Nothing:
        return undefined;
      case Tag.Null:
        return null;
      case Tag.False:
      case Tag.True:
        return tag === Tag.True;
      case Tag.Negative:
        return 0 - bytes.count();
      case Tag.Double:
        return bytes.double();
      case Tag.BigInt:
        return BigInt(bytes.text());
      case Tag.Record:
        return this.record();
      case Tag.List:
        return Array.from({ length: bytes.length() }, () => this.next());
      case Tag.Float:
        return new Float(bytes.double());
      case Tag.Bytes:
        return new Bytes(this.item());
      case Tag.Symbol: {
        const quotes = bytes.count();
        return new LpcSymbol(this.item(), quotes);
      }
      case Tag.Buffer:
        return Buffer.from(bytes.text(), 'latin1');
      default:
        return this.node(KINDS_BY_TAG[tag] ?? malformed(`the tag ${tag} is unknown`));
    }
  }

  private node(kind: Kind<object>): object {
    const node = kind.readHead(this);
    this.nodes.push(node);
    if (kind.readBody) this.waiting.push(node, kind);
    return node;
  }

  private record(): object {
    const number = this.bytes.count();
    if (number === 0) this.shapes.push(this.bytes.text().match(/[^,]+/g) ?? []);
    const names = this.shapes.at(number - 1) ?? malformed('a record is unknown');
    const record: Record<string, unknown> = {};
    for (const name of names)
      record[name === '__proto__' ? malformed('a field is illegal') : name] = this.next();
    return record;
  }
}
