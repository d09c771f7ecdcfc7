/**
 * The programs of a snapshot. Each is its text and its transcript, and is compiled again, in the order of the first
 * time. Functions and variables are found again by their names.
 */
import { bodiesOf } from '../../compiler/encoding/image.ts';
import { formatDiagnostic } from '../../compiler/host.ts';
import type { CompilerHost } from '../../compiler/host.ts';
import { FunctionDefinition } from '../../runtime/function.ts';
import { Program } from '../../runtime/program.ts';
import { recipeOf } from '../loading/compilation.ts';
import type { Compilation } from '../loading/compilation.ts';
import type { EfunTable } from '../loading/efun-table.ts';
import type { Sources, Stamps } from '../loading/sources.ts';
import { replayingHost } from '../loading/transcript.ts';
import type { Dialect, Transcript } from '../loading/transcript.ts';
import type { SimulEfuns } from '../master/simul-efuns.ts';
import { malformed, SnapshotError } from './error.ts';

/** Programs and the dialect go by number. */
export type SavedTranscript = Omit<Transcript<number>, 'dialect'> & { readonly dialect: number };

interface SavedProgram {
  readonly id: number;
  readonly name: string;
  readonly text: string;
  readonly transcript: SavedTranscript;
  readonly inherits: readonly number[];
  readonly loadTime: number;
  readonly stamps: Stamps;
  /** The programs whose variables an object has, in the order of its slots. */
  readonly blocks: readonly number[];
  readonly variables: readonly string[];
}

export interface SavedPrograms {
  readonly lastId: number;
  readonly dialects: readonly Dialect[];
  /** Only the id, for one that an earlier list has brought. */
  readonly programs: readonly (SavedProgram | number)[];
}

export interface ProgramsNeeds {
  readonly compilation: Pick<Compilation, 'dialect' | 'fill' | 'globalsWith' | 'transcriber'>;
  readonly sources: Pick<Sources, 'compiledFrom'>;
  readonly efuns: Pick<EfunTable, 'get'>;
  readonly simulEfuns: Pick<SimulEfuns, 'siteOf'>;
}

function blocksInOrder({ blocks }: Program): Program['blocks'] {
  return blocks.filter(({ program }) => program.ownVariables.length > 0).sort((a, b) => a.offset - b.offset);
}

/** Gathers the programs that a graph refers to. */
export class ProgramList {
  private readonly programs = new Set<Program>();
  private readonly dialects: Dialect[] = [];

  /** The reader has those in `known` already. */
  constructor(
    private readonly needs: Pick<ProgramsNeeds, 'sources'>,
    private readonly known: ReadonlySet<number> = new Set(),
  ) {}

  add(program: Program): number {
    this.programs.add(program);
    return program.id;
  }

  savedTranscript(transcript: Transcript): SavedTranscript {
    const { dialect, simulPrograms } = transcript;
    if (!this.dialects.includes(dialect)) this.dialects.push(dialect);
    return {
      ...transcript,
      dialect: this.dialects.indexOf(dialect),
      simulPrograms: simulPrograms.map((program) => program && this.add(program)),
    };
  }

  /** With all that they were compiled against. */
  saved(): SavedPrograms {
    const programs: [serial: number, SavedProgram | number][] = [];
    for (const program of this.programs)
      programs.push([recipeOf(program).serial, this.known.has(program.id) ? program.id : this.save(program)]);
    programs.sort(([left], [right]) => left - right);
    return { lastId: Program.lastId, dialects: this.dialects, programs: programs.map(([, saved]) => saved) };
  }

  private save(program: Program): SavedProgram {
    const { id, name, inherits, loadTime, ownVariables } = program;
    const { text, transcript } = recipeOf(program);
    return {
      id,
      name,
      text,
      transcript: this.savedTranscript(transcript),
      inherits: inherits.map((inherit) => this.add(inherit.program)),
      loadTime,
      stamps: this.needs.sources.compiledFrom.get(program) ?? [],
      blocks: blocksInOrder(program).map((block) => block.program.id),
      variables: ownVariables.map((variable) => variable.name),
    };
  }
}

interface Shelved extends Pick<SavedProgram, 'blocks' | 'variables'> {
  readonly program: Program;
  slots?: readonly number[];
  inlines?: ReadonlyMap<string, FunctionDefinition>;
}

/** The programs that have been compiled again. It may get several lists, one after the other. */
export class ProgramShelf {
  private readonly shelved = new Map<number, Shelved>();
  private readonly knownDialects = new Map<string, Dialect>();
  private dialects: readonly Dialect[] = [];

  constructor(readonly needs: ProgramsNeeds) {}

  take({ lastId, dialects, programs }: SavedPrograms): void {
    const { dialect } = this.needs.compilation;
    this.knownDialects.set(JSON.stringify(dialect), dialect);
    this.dialects = dialects.map((saved) => this.adopt(saved));
    Program.lastId = Math.max(Program.lastId, lastId);
    for (const saved of programs) {
      const program = typeof saved === 'number' ? this.get(saved) : this.build(saved);
      // The next compilation must find the structs that were the newest in its time.
      for (const { definition } of program.ownStructs.values()) definition.type.definition = definition;
    }
  }

  find(id: number): Program | undefined {
    return this.shelved.get(id)?.program;
  }

  get(id: number): Program {
    return this.entryOf(id).program;
  }

  /** For each saved variable of an object of this program, its slot. */
  slotsOf(program: Program): readonly number[] {
    return (this.entryOf(program.id).slots ??= this.matchSlots(program));
  }

  functionOf(program: Program, name: string): FunctionDefinition {
    const inlines = (): ReadonlyMap<string, FunctionDefinition> =>
      (this.entryOf(program.id).inlines ??= new Map(
        bodiesOf(program).pool.flatMap((item) =>
          item instanceof FunctionDefinition ? [[item.name, item]] : [],
        ),
      ));
    const found = program.ownFunctions.get(name)?.definition ?? inlines().get(name);
    if (!found) throw new SnapshotError(`${program.name} no longer has the function ${name}()`);
    return found;
  }

  transcriptOf(saved: SavedTranscript): Transcript {
    return {
      ...saved,
      dialect: this.dialects[saved.dialect] ?? malformed('a dialect is unknown'),
      includes: saved.includes.map((header) => this.needs.compilation.transcriber.share(header)),
      simulPrograms: saved.simulPrograms.map((id) => (id === undefined ? undefined : this.get(id))),
    };
  }

  /** Runs a compilation on the answers of a transcript. Its warnings were given the first time. */
  replay<Result>(
    name: string,
    transcript: Transcript,
    inherited: readonly Program[],
    compile: (host: CompilerHost) => Result | undefined,
  ): Result {
    let complaint = '';
    const result = compile(
      replayingHost(transcript, {
        inherited,
        globalsWith: (program) => this.needs.compilation.globalsWith(() => program),
        report: (diagnostic) => void (complaint ||= diagnostic.isWarning ? '' : formatDiagnostic(diagnostic)),
      }),
    );
    if (!result)
      throw new SnapshotError(`${name} does not compile with this driver: ${complaint.split('\n')[0]}`);
    return result;
  }

  private entryOf(id: number): Shelved {
    return this.shelved.get(id) ?? malformed('a program is unknown');
  }

  /** An efun that has gone must not look as if it were still there. */
  private adopt(saved: Dialect): Dialect {
    const dialect = { ...saved, efuns: saved.efuns.filter((name) => this.needs.efuns.get(name)) };
    const key = JSON.stringify(dialect);
    return this.knownDialects.get(key) ?? (this.knownDialects.set(key, dialect), dialect);
  }

  private build(saved: SavedProgram): Program {
    const { compilation, sources } = this.needs;
    const { id, name, text, blocks, variables } = saved;
    const program = new Program(name, id);
    const transcript = this.transcriptOf(saved.transcript);
    const inherited = saved.inherits.map((inherit) => this.get(inherit));
    this.replay(name, transcript, inherited, (host) => compilation.fill(program, text, host, transcript));
    program.loadTime = saved.loadTime;
    sources.compiledFrom.set(program, saved.stamps);
    this.shelved.set(id, { program, blocks, variables });
    return program;
  }

  private matchSlots(top: Program): number[] {
    const unclaimed = blocksInOrder(top);
    return this.entryOf(top.id).blocks.flatMap((id) => {
      const { program, variables } = this.entryOf(id);
      const position = unclaimed.findIndex((block) => block.program === program);
      const [block] = position < 0 ? [] : unclaimed.splice(position, 1);
      return variables.map((name, guess) => {
        const { ownVariables } = program;
        const index =
          ownVariables[guess]?.name === name ? guess : ownVariables.findIndex((own) => own.name === name);
        if (!block || index < 0) throw new SnapshotError(`${top.name} no longer has the variable ${name}`);
        return block.offset + index;
      });
    });
  }
}
