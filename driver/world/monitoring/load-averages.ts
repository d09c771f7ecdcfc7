/** Moving averages of the driver's work, sampled once in each cycle of the scheduler. */
import type { Commands } from '../commands/commands.ts';
import type { Compilation } from '../loading/compilation.ts';
import type { Objects } from '../objects/objects.ts';
import type { Evaluator } from '../running/evaluator.ts';
import type { HeartBeats } from '../time/heart-beats.ts';
import type { Resets } from '../time/resets.ts';

/** The seconds after which a sample has lost all but 1/e of its weight. */
const MEMORY_SPAN = 900;

export interface LoadAveragesNeeds {
  readonly evaluator: Pick<Evaluator, 'time'>;
  readonly objects: Pick<Objects, 'count'>;
  readonly heartBeats: Pick<HeartBeats, 'count' | 'lastProcessed'>;
  readonly resets: Pick<Resets, 'lastProcessed'>;
  readonly compilation: Pick<Compilation, 'lines'>;
  readonly commands: Pick<Commands, 'count'>;
  readonly bootTime: number;
}

export class LoadAverages {
  commandsPerSecond = 0;
  linesPerSecond = 0;
  objectsPerCycle = 0;
  shareOfObjects = 0;
  shareOfHeartBeats = 0;
  private last: { time: number; commands: number; lines: number } | undefined = undefined;

  constructor(private readonly needs: LoadAveragesNeeds) {}

  sample(): void {
    const { bootTime, commands, compilation, evaluator, heartBeats, objects, resets } = this.needs;
    const { time } = evaluator;
    const last = this.last ?? { time: bootTime, commands: 0, lines: 0 };
    const seconds = time - last.time;
    if (seconds <= 0) return;
    this.last = { time, commands: commands.count, lines: compilation.lines };
    const kept = Math.exp(-seconds / MEMORY_SPAN);
    const blend = (average: number, value: number): number => average * kept + value * (1 - kept);
    this.commandsPerSecond = blend(this.commandsPerSecond, (commands.count - last.commands) / seconds);
    this.linesPerSecond = blend(this.linesPerSecond, (compilation.lines - last.lines) / seconds);
    this.objectsPerCycle = blend(this.objectsPerCycle, resets.lastProcessed);
    this.shareOfObjects = blend(this.shareOfObjects, resets.lastProcessed / Math.max(1, objects.count));
    this.shareOfHeartBeats = blend(
      this.shareOfHeartBeats,
      Math.min(1, heartBeats.lastProcessed / Math.max(1, heartBeats.count)),
    );
  }
}
