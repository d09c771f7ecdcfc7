/** How one class of nodes is written and read. */
import type { ByteReader, ByteWriter } from './bytes.ts';
import type { ProgramList, ProgramShelf } from './programs.ts';

/** What an item begins with. Those of the kinds follow. */
export const Tag = {
  Nothing: 0,
  False: 1,
  True: 2,
  Count: 3,
  Negative: 4,
  Double: 5,
  BigInt: 6,
  NewText: 7,
  KnownText: 8,
  KnownNode: 9,
  Record: 10,
  List: 11,
  Float: 12,
  Bytes: 13,
  Symbol: 14,
  Buffer: 15,
  Null: 16,
} as const;

export interface Out {
  readonly bytes: ByteWriter;
  readonly programs: ProgramList;
  /** A value, a node, or a plain record of such. An array is a node, and keeps its identity. */
  item(item: unknown): void;
  /** Like `item()`, but arrays are copied, and are whole as soon as they have been read. */
  tree(item: unknown): void;
  /** A node that is not known by its class. */
  node<Node extends object>(node: Node, kind: Kind<Node>): void;
}

export interface In {
  readonly bytes: ByteReader;
  readonly programs: ProgramShelf;
  /** Reads what any of the three has written. A node may still lack its body. */
  item<Item>(): Item;
  /** `task` runs when all bodies have been read. */
  later(task: () => void): void;
  /** Tells the admin of something that did not come back. */
  noteLoss(text: string): void;
}

export interface Kind<Node> {
  /** From 32. */
  readonly tag: number;
  /** Those whose instances are of this kind. */
  readonly classes: readonly unknown[];
  /** What a head refers to must not lead back to the node. */
  writeHead(node: Node, out: Out): void;
  readHead(input: In): Node;
  writeBody?(node: Node, out: Out): void;
  readBody?(node: Node, input: In): void;
}
