import { Bytes, isInt, read } from '../values/value.ts';
import type { Int, Value } from '../values/value.ts';

export type CaseValue = Int | string | Bytes;

/** The labels of a `switch`, each with the number of the branch that it leads to. */
export class SwitchTable {
  readonly singles = new Map<Int | string, number>();
  private readonly byteStrings = new Map<string, number>();
  private readonly ranges: { from: Int; to: Int; branch: number }[] = [];
  private hasText = false;
  private hasNumbers = false;

  /** Whether `singles` is all there is. */
  get isSimple(): boolean {
    return this.ranges.length === 0 && this.byteStrings.size === 0;
  }

  /** What `add()` needs to build the table again. */
  labels(): { from: CaseValue; to: CaseValue | undefined; branch: number }[] {
    return [
      ...Array.from(this.singles, ([from, branch]) => ({ from, to: undefined, branch })),
      ...Array.from(this.byteStrings, ([text, branch]) => ({ from: new Bytes(text), to: undefined, branch })),
      ...this.ranges,
    ];
  }

  /** Gives what is wrong with the label, if anything is. */
  add(from: CaseValue, to: CaseValue | undefined, branch: number): string | undefined {
    if (isInt(from)) this.hasNumbers ||= from !== 0 || to !== undefined;
    else this.hasText = true;
    if (to !== undefined && to !== from) return this.addRange(from, to, branch);
    if (this.hasText && this.hasNumbers) return 'Mixed case label list not allowed';
    if (this.find(from) >= 0) return 'Duplicate case';
    if (from instanceof Bytes) this.byteStrings.set(from.text, branch);
    else this.singles.set(from, branch);
    return undefined;
  }

  private addRange(from: CaseValue, to: CaseValue, branch: number): string | undefined {
    if (!isInt(from) || !isInt(to)) return 'String case labels not allowed as range bounds';
    if (this.hasText) return 'Mixed case label list not allowed';
    if (from > to) return `Illegal case range: lower limit ${from} > upper limit ${to}`;
    const overlaps =
      this.ranges.some((range) => range.from <= to && from <= range.to) ||
      [...this.singles.keys()].some((single) => isInt(single) && from <= single && single <= to);
    this.ranges.push({ from, to, branch });
    return overlaps ? 'Discontinued case label list range' : undefined;
  }

  /** -1 if no label matches. */
  find(stored: Value): number {
    const value = read(stored);
    if (value instanceof Bytes) return this.byteStrings.get(value.text) ?? -1;
    const single = this.singles.get(value as Int | string);
    if (single !== undefined || !isInt(value)) return single ?? -1;
    for (const { from, to, branch } of this.ranges) {
      if (from <= value && value <= to) return branch;
    }
    return -1;
  }
}
