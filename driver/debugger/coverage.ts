/** Line coverage: how often each line of LPC is reached. */
import { useProbes } from '../runtime/observer.ts';
import { probes } from '../runtime/probes.ts';
import type { Program } from '../runtime/program.ts';
import { codeLinesOf } from './code-lines.ts';

export interface Coverage {
  /**
   * By file within the mudlib, the count of each line that has code, in order. It covers these programs' own code and
   * that of their headers, not what they inherit.
   */
  lines(programs: Iterable<Program>): Map<string, Map<number, number>>;
  /** Code runs at full speed again, and the counts are lost. */
  stop(): void;
}

/** Counts from now on, in every world of the process. */
export function startCoverage(): Coverage {
  const before = new Map(Array.from(probes.allLines(), (line) => [line, line.hits]));
  const hitsAt = (file: string, number: number): number => {
    const line = probes.lineAt({ file, line: number });
    return line.hits - (before.get(line) ?? 0);
  };
  const coverage: Coverage = {
    lines(programs) {
      const files = new Map<string, number[]>();
      for (const program of programs)
        for (const [file, { starts }] of codeLinesOf(program))
          files.set(file, [...new Set([...(files.get(file) ?? []), ...starts])]);
      return new Map(
        Array.from(files, ([file, lines]) => [
          file,
          new Map(lines.sort((a, b) => a - b).map((line) => [line, hitsAt(file, line)])),
        ]),
      );
    },
    stop: () => useProbes(coverage, false),
  };
  useProbes(coverage, true);
  return coverage;
}
