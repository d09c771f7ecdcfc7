/**
 * How a checked function is kept until it is called: as bytes, since a tree takes fifty times the room.
 *
 * A body is a row of unsigned numbers, seven bits to a byte. A node is its tag, its type, its line if it
 * has one, and then its parts in a fixed order. Whatever is no number stands in the program's pool, and the
 * body gives its position there. The names of its variables come last, and only a debugger reads them.
 */
import { types } from '../../values/type.ts';
import type { LpcType } from '../../values/type.ts';
import type { Callee, ClosureOf, Node, Stmt } from '../ir.ts';

/** The tag of a part that is absent. */
export const NOTHING = 0;
/** Added to the tag of a node that has a line. */
export const HAS_LINE = 64;

/** A tag is a position in one of these lists, from 1. */
export const NODE_KINDS = `constant local global context held index range member parameter array mapping
  emptyMapping struct unary binary logical conditional sequence assign step ref joinedName slot spread call
  closure checked suspend catch current`.split(/\s+/) as Node['kind'][];
export const STATEMENT_KINDS = `evaluate if loop do foreach switch return break continue
  leaveCatch`.split(/\s+/) as Stmt['kind'][];
export const CALLEE_KINDS: readonly Callee['kind'][] = ['link', 'efun', 'simul', 'other', 'closure'];
export const CLOSURE_KINDS: readonly ClosureOf['kind'][] = ['link', 'builtin', 'simul', 'variable', 'inline'];

/** Written as their own numbers. For other types, their count is added to the position in the pool. */
export const COMMON_TYPES: readonly LpcType[] = Object.values(types);

/** A constant is a number below this, doubled, or its position in the pool, doubled and plus one. */
export const SMALL_INTS = 2 ** 24;

export const IS_BOXED = 1;
export const IS_GROWN = 2;
/** The local's assignments are too many, or not all of them are part of the body. */
export const IS_UNPROVABLE = 4;
