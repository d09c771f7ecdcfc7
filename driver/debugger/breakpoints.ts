/** All breakpoints, each on the line that the newest programs give it. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { probes } from '../runtime/probes.ts';
import type { Line } from '../runtime/probes.ts';
import type { Program } from '../runtime/program.ts';
import type { World } from '../world/world.ts';
import { Breakpoint } from './breakpoint.ts';
import { codeLinesOf, hasCodeIn } from './code-lines.ts';
import type { CodeLines } from './code-lines.ts';

/** A header may have code in hundreds of programs, and the world stands still while they are read. */
const MOST_CONSULTED = 16;

interface Placed {
  readonly breakpoint: Breakpoint;
  line?: Line;
  /** What the client was last told. */
  state?: Dap.Breakpoint;
}

/** That of the statement which the wanted line belongs to, or else of the next. */
function nearestLine(versions: readonly CodeLines[], wanted: number): number | undefined {
  if (versions.some(({ starts }) => starts.has(wanted))) return wanted;
  const begun = versions.flatMap(({ continued }) => continued.get(wanted) ?? []);
  const later = versions.flatMap(({ starts }) => [...starts].filter((line) => line > wanted));
  return begun[0] ?? later.sort((a, b) => a - b)[0];
}

export class Breakpoints {
  private readonly byFile = new Map<string, Placed[]>();
  private readonly byLine = new Map<Line, Breakpoint[]>();
  /** The newest of each name. */
  private readonly programs = new Map<string, Program>();
  private readonly codeLines = new WeakMap<Program, Map<string, CodeLines>>();

  constructor(private readonly onChange: (state: Dap.Breakpoint) => void) {}

  get isEmpty(): boolean {
    return this.byFile.size === 0;
  }

  at(line: Line): readonly Breakpoint[] {
    return this.byLine.get(line) ?? [];
  }

  /** Replaces those of a file. Without a world they wait for the next. */
  set(world: World | undefined, file: string, wanted: readonly Dap.SourceBreakpoint[]): Dap.Breakpoint[] {
    const placed = wanted.map((each): Placed => ({ breakpoint: new Breakpoint(each) }));
    if (placed.length > 0) this.byFile.set(file, placed);
    else this.byFile.delete(file);
    if (world) this.learnAll(world);
    this.place(world, file);
    return placed.map(({ state }) => state as Dap.Breakpoint);
  }

  /** Lets go of the world before. */
  moveTo(world: World | undefined): void {
    this.programs.clear();
    if (!world) return this.unwatchLines();
    this.learnAll(world);
    for (const file of this.byFile.keys()) this.place(world, file);
  }

  /** For a program whose code is about to run. */
  meet(world: World, program: Program): void {
    if (!this.learn(program)) return;
    for (const file of this.byFile.keys()) if (hasCodeIn(program, file)) this.place(world, file);
  }

  private learn(program: Program): boolean {
    const isNew = program.id > (this.programs.get(program.name)?.id ?? -1);
    if (isNew) this.programs.set(program.name, program);
    return isNew;
  }

  private learnAll(world: World): void {
    const tops = new Set(Array.from(world.objects.all(), (object) => object.program));
    for (const { blocks } of tops) for (const { program } of blocks) this.learn(program);
  }

  private linesOf(program: Program, file: string): CodeLines[] {
    if (!this.codeLines.has(program)) this.codeLines.set(program, codeLinesOf(program));
    const lines = this.codeLines.get(program)?.get(file);
    return lines ? [lines] : [];
  }

  private place(world: World | undefined, file: string): void {
    const programs = [...this.programs.values()]
      .filter((program) => hasCodeIn(program, file))
      .sort((a, b) => b.id - a.id)
      .slice(0, MOST_CONSULTED);
    const versions = programs.flatMap((program) => this.linesOf(program, file));
    const isLoaded = programs.length > 0;
    const isMissing = world && !isLoaded && !world.files.stat(file, true);
    const remark = !isLoaded
      ? 'No code of this file is loaded yet.'
      : world?.sources.changeTest()(programs[0])
        ? 'The game runs an older version of this file. Update it there.'
        : undefined;
    for (const placed of this.byFile.get(file) ?? []) {
      const { id, wantedLine, fault } = placed.breakpoint;
      const line = nearestLine(versions, wantedLine);
      const obstacle = isMissing
        ? `The mudlib has no /${file}.`
        : (fault ?? (isLoaded && !line ? 'There is no code at this line or after it.' : undefined));
      const before = placed.state;
      placed.line = line && !obstacle ? probes.lineAt({ file, line }) : undefined;
      placed.state = {
        id,
        verified: !obstacle,
        source: { path: file },
        line: line ?? wantedLine,
        message: obstacle ?? remark,
      };
      if (before && JSON.stringify(before) !== JSON.stringify(placed.state)) this.onChange(placed.state);
    }
    this.watchLines();
  }

  private watchLines(): void {
    this.unwatchLines();
    for (const { breakpoint, line } of [...this.byFile.values()].flat()) {
      if (!line) continue;
      line.isWatched = true;
      this.byLine.set(line, [...this.at(line), breakpoint]);
    }
  }

  private unwatchLines(): void {
    for (const line of this.byLine.keys()) line.isWatched = false;
    this.byLine.clear();
  }
}
