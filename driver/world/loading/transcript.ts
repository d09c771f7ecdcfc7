/**
 * All that the world told one compilation. With it the same source compiles to the same code again, whatever has
 * become of the files, the master and the simul_efuns since, and without running any LPC.
 */
import type { CompilerHost, Globals, SourceFile } from '../../compiler/host.ts';
import type { Program } from '../../runtime/program.ts';

/** What stays the same while one driver runs. */
export interface Dialect {
  readonly isCompat: boolean;
  readonly efuns: readonly string[];
  /** The predefined macros. One that can change has no text here. */
  readonly macros: readonly (readonly [name: string, text: string | undefined])[];
}

interface Included extends SourceFile {
  /** The name in the directive. */
  readonly asked: string;
}

export interface Transcript<ProgramRef = Program> {
  readonly dialect: Dialect;
  readonly pragmas: readonly string[];
  readonly includes: Included[];
  /** The texts of H_AUTO_INCLUDE that were not empty, each with the included file that it was for. */
  readonly automatic: [included: string | undefined, text: string][];
  /** Those that the dialect does not give. */
  readonly macros: [name: string, text: string][];
  readonly verdicts: (boolean | undefined)[];
  /** The simul_efuns at the start, and after each inherit. */
  readonly simulPrograms: (ProgramRef | undefined)[];
}

const lookUps = new WeakMap<Dialect, { efuns: Set<string>; macros: Map<string, string | undefined> }>();

function tablesOf(dialect: Dialect): { efuns: Set<string>; macros: Map<string, string | undefined> } {
  let tables = lookUps.get(dialect);
  if (!tables)
    lookUps.set(dialect, (tables = { efuns: new Set(dialect.efuns), macros: new Map(dialect.macros) }));
  return tables;
}

export class Transcriber {
  /** By the file's name. All programs that include one version of a header share its text. */
  private readonly headers = new Map<string, Included[]>();

  /** Gives a host that answers as `host` does, and fills the transcript. */
  listen(host: CompilerHost, dialect: Dialect): { host: CompilerHost; transcript: Transcript } {
    const transcript: Transcript = {
      dialect,
      pragmas: host.pragmas,
      includes: [],
      automatic: [],
      macros: [],
      verdicts: [],
      simulPrograms: [host.simulProgram()],
    };
    const { includes, automatic, macros, verdicts, simulPrograms } = transcript;
    const usual = tablesOf(dialect).macros;
    const listening: CompilerHost = {
      ...host,
      macros: {
        get(name) {
          const macro = host.macros.get(name);
          if (macro === undefined || macro === usual.get(name)) return macro;
          if (!macros.some(([known]) => known === name))
            macros.push([name, typeof macro === 'string' ? macro : macro()]);
          return macro;
        },
      },
      include: (name, isSystem, from) => {
        const found = host.include(name, isSystem, from);
        if ('text' in found) includes.push(this.share({ asked: name, name: found.name, text: found.text }));
        simulPrograms[simulPrograms.length - 1] = host.simulProgram();
        return found;
      },
      autoInclude(included, isSystem) {
        const text = host.autoInclude(included, isSystem);
        if (text) automatic.push([included, text]);
        simulPrograms[simulPrograms.length - 1] = host.simulProgram();
        return text;
      },
      inherit(name) {
        const found = host.inherit(name);
        simulPrograms.push(host.simulProgram());
        return found;
      },
      verdict: (...question) => verdicts[verdicts.push(host.verdict(...question)) - 1],
    };
    return { host: listening, transcript };
  }

  share(header: Included): Included {
    let known = this.headers.get(header.name);
    if (known?.[0].text !== header.text) this.headers.set(header.name, (known = [header]));
    return (
      known.find(({ asked }) => asked === header.asked) ??
      known[known.push({ ...header, text: known[0].text }) - 1]
    );
  }
}

export interface Replay {
  readonly inherited: readonly Program[];
  /** The present efuns, and the simul_efuns of a program. */
  readonly globalsWith: (simulProgram: Program | undefined) => Globals;
  readonly report: CompilerHost['report'];
}

/** Takes the first entry that fits out of the list, with all before it. */
function takeUpTo<Entry>(list: Entry[], fits: (entry: Entry) => boolean): Entry | undefined {
  const index = list.findIndex(fits);
  return index < 0 ? undefined : list.splice(0, index + 1)[index];
}

/** A host that gives the answers of the transcript. */
export function replayingHost(
  transcript: Transcript,
  { inherited, globalsWith, report }: Replay,
): CompilerHost {
  const { dialect, simulPrograms } = transcript;
  const { efuns, macros } = tablesOf(dialect);
  const ownMacros = new Map(transcript.macros);
  const [includes, automatic, verdicts] = [
    [...transcript.includes],
    [...transcript.automatic],
    [...transcript.verdicts],
  ];
  let inherits = 0;
  let globals = globalsWith(simulPrograms[0]);
  return {
    isCompat: dialect.isCompat,
    pragmas: transcript.pragmas,
    macros: { get: (name) => ownMacros.get(name) ?? macros.get(name) },
    findEfun: (name) => (efuns.has(name) ? globals.findEfun(name) : undefined),
    findSimulEfun: (name) => globals.findSimulEfun(name),
    findSimulStruct: (name) => globals.findSimulStruct(name),
    simulStructs: () => globals.simulStructs(),
    simulProgram: () => simulPrograms[inherits],
    include: (name) =>
      takeUpTo(includes, ({ asked }) => asked === name) ?? { error: `'${name}' was not included before` },
    autoInclude: (included) => takeUpTo(automatic, ([name]) => name === included)?.[1] ?? '',
    inherit(name) {
      if (inherits === inherited.length) return { error: `'${name}' was not inherited before` };
      globals = globalsWith(simulPrograms[++inherits]);
      return inherited[inherits - 1];
    },
    verdict: () => verdicts.shift(),
    hookNamed: () => undefined,
    report,
    echo() {},
  };
}
