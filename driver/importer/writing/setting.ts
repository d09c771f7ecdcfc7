import type { Extra } from '../area.ts';
import type { Realm } from '../realm.ts';
import type { Tally } from '../tally.ts';
import type { LpcFile } from './lpc.ts';
import { keywordsOf, prose } from './text.ts';

/** What each file of an area is written in. */
export interface Setting {
  readonly realm: Realm;
  readonly tally: Tally;
  /** The area and its authors, for the first line. */
  readonly heading: string;
  readonly ownRooms: ReadonlySet<number>;
  hasSpell(name: string): boolean;
}

/** By this a key is known to its lock, in whatever area either is. */
export const idOf = (vnum: number): string => `#${Math.max(0, vnum)}`;

export function writeDetails(file: LpcFile, extras: readonly Extra[]): void {
  for (const { keywords, text } of extras) {
    const names = keywordsOf(keywords);
    if (names.length > 0 && text.trim())
      file.call('add_detail', names.length > 1 ? names : names[0], prose(text));
  }
}
