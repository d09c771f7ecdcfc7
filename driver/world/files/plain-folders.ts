/**
 * Remembers which folders are reached without a link, so that one `lstat()` tells where a file in them is.
 *
 * An admin may put a link in place of a folder at any time. So this is forgotten with each evaluation, and within
 * one after about as long as the system may pause the driver between any check and its use.
 */
import { lstatSync } from 'node:fs';
import type { Evaluator } from '../running/evaluator.ts';

const TRUSTED_MILLISECONDS = 10;

export class PlainFolders {
  private readonly known = new Set<string>();
  private evaluation = -1;
  private trustedUntil = 0;

  constructor(
    private readonly root: string,
    private readonly evaluator: Pick<Evaluator, 'count' | 'isEvaluating'>,
  ) {}

  /** True if no link lies on the way to the name's last part, as far as that way exists. */
  leadTo(name: string): boolean {
    const { count, isEvaluating } = this.evaluator;
    const now = performance.now();
    if (count !== this.evaluation || !isEvaluating || now > this.trustedUntil) {
      this.forget();
      this.evaluation = count;
      this.trustedUntil = now + TRUSTED_MILLISECONDS;
    }
    const last = name.lastIndexOf('/');
    if (last < 0 || this.known.has(name.slice(0, last))) return true;
    for (let end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) {
      const folder = name.slice(0, end);
      if (this.known.has(folder)) continue;
      try {
        const stats = lstatSync(`${this.root}/${folder}`, { throwIfNoEntry: false });
        if (!stats?.isDirectory()) return !stats?.isSymbolicLink();
      } catch {
        return false;
      }
      this.known.add(folder);
    }
    return true;
  }

  forget(): void {
    if (this.known.size > 0) this.known.clear();
  }
}
