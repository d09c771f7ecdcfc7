/** Line coverage over all stages of a run, as lcov's tracefile. */
import { counted, figure } from '../admin/display/text.ts';
import { startCoverage } from '../debugger/coverage.ts';
import type { Program } from '../runtime/program.ts';
import { pathOf } from './report.ts';
import { TEST_SUFFIX } from './stage.ts';

function countHit(lines: ReadonlyMap<number, number>): number {
  return [...lines.values()].filter((hits) => hits > 0).length;
}

export class LineCounts {
  private readonly coverage = startCoverage();
  private readonly files = new Map<string, Map<number, number>>();

  /** Make it before the first boot. */
  constructor(private readonly isWanted: (file: string) => boolean) {}

  has(file: string): boolean {
    return this.files.has(file);
  }

  /** The counts run on from stage to stage, so later ones replace earlier ones. */
  add(programs: Iterable<Program>, haveRun = true): void {
    for (const [file, lines] of this.coverage.lines(programs)) {
      if (file.endsWith(TEST_SUFFIX) || !this.isWanted(file)) continue;
      const known = this.files.get(file) ?? new Map<number, number>();
      for (const [line, hits] of lines) known.set(line, haveRun ? hits : (known.get(line) ?? 0));
      this.files.set(file, known);
    }
  }

  stop(): void {
    this.coverage.stop();
  }

  lcovText(mudlib: string): string {
    const records = [...this.files]
      .sort(([left], [right]) => (left < right ? -1 : 1))
      .map(([file, lines]) => {
        const counts = [...lines]
          .sort(([left], [right]) => left - right)
          .map(([line, hits]) => `DA:${line},${hits}\n`);
        return `TN:\nSF:${pathOf(mudlib, file)}\n${counts.join('')}LF:${lines.size}\nLH:${countHit(lines)}\nend_of_record\n`;
      });
    return records.join('');
  }

  summaryText(): string {
    const files = [...this.files.values()];
    const all = files.reduce((sum, lines) => sum + lines.size, 0);
    const hit = files.reduce((sum, lines) => sum + countHit(lines), 0);
    const share = all ? ` (${Math.floor((100 * hit) / all)}%)` : '';
    return `Coverage: ${figure(hit)} of ${counted(all, 'line')}${share}, in ${counted(files.length, 'file')}.\n`;
  }
}
