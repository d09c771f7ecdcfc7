/** Gives a program from an entry if its compilation would go the same way, and else compiles it and keeps it. */
import { compileProgram, withMacros } from '../../../compiler/compile.ts';
import { fillFromImage, imageOf } from '../../../compiler/encoding/image.ts';
import type { ProgramImage } from '../../../compiler/encoding/image.ts';
import { Unnameable } from '../../../compiler/encoding/pool.ts';
import type { CompilerHost, Diagnostic, SourceFile } from '../../../compiler/host.ts';
import { Program } from '../../../runtime/program.ts';
import type { Dialect } from '../transcript.ts';
import { withBootTime } from './boot-time.ts';
import { BUILD } from './build.ts';
import { digest, Digests } from './fingerprints.ts';
import { Inquiry } from './inquiry.ts';
import { Fingerprints, isRequest } from './questions.ts';
import type { Exchange } from './questions.ts';
import { Recorder } from './recorder.ts';
import type { Shelf } from './shelf.ts';

interface Entry {
  readonly exchanges: readonly Exchange[];
  readonly warnings: readonly Diagnostic[];
  /** The program's own, for the entries of its heirs. */
  readonly digest: string;
  readonly image: ProgramImage;
  /** Its position in the image's pool, or -1. */
  readonly bootTime: number;
}

/** One request for a program. */
interface Order {
  readonly key: string;
  readonly source: SourceFile;
  readonly host: CompilerHost;
  readonly inquiry: Inquiry;
  /** Empty until it is filled or compiled. It is made first, so that its id is the same either way. */
  readonly program: Program;
  diagnostics: readonly Diagnostic[];
}

export class ProgramCache {
  hits = 0;
  misses = 0;
  private readonly digests = new Digests();
  private readonly settings = new WeakMap<Dialect, string>();

  constructor(private readonly shelf: Pick<Shelf, 'read' | 'write'>) {}

  /** Fills the empty program. Undefined if the source has errors. */
  compile(source: SourceFile, host: CompilerHost, program: Program, dialect: Dialect): Program | undefined {
    const key = digest([this.settingOf(dialect), ...host.pragmas, source.name].join('\n'), source.text);
    const inquiry = new Inquiry(source, host);
    const order: Order = { key, source, host, inquiry, program, diagnostics: [] };
    return withMacros(
      () => inquiry.findMacros(),
      () => {
        try {
          return this.fetch(order) || this.compileAndKeep(order) ? order.program : undefined;
        } finally {
          for (const diagnostic of order.diagnostics) host.report(diagnostic);
        }
      },
    );
  }

  /** Stands for all that a compilation can depend on without asking. */
  private settingOf(dialect: Dialect): string {
    let setting = this.settings.get(dialect);
    if (setting === undefined) {
      const { isCompat, efuns, macros } = dialect;
      setting = digest(
        [BUILD, `compat ${isCompat}`, ...efuns, '', ...macros.map(([name]) => name)].join('\n'),
      );
      this.settings.set(dialect, setting);
    }
    return setting;
  }

  private fetch(order: Order): boolean {
    const { key, host, program } = order;
    const found = this.shelf.read(key);
    if (!found) return false;
    const entry = JSON.parse(found.text) as Entry;
    const inherited = this.askAgain(order, entry.exchanges);
    if (!inherited) return false;
    fillFromImage(program, withBootTime(entry.image, entry.bootTime, host), found.bytes, inherited, host);
    this.digests.remember(program, entry.digest);
    order.diagnostics = entry.warnings;
    this.hits++;
    return true;
  }

  /** Gives the inherited programs if every answer is as it was. */
  private askAgain({ host, inquiry }: Order, exchanges: readonly Exchange[]): Program[] | undefined {
    const fingerprints = new Fingerprints(host, this.digests);
    const inherited: Program[] = [];
    const isAsBefore = ({ 0: question, 1: expected }: Exchange): boolean => {
      if (!isRequest(question)) return fingerprints.ofLook(question) === expected;
      const answer = inquiry.request(question);
      if (answer instanceof Program) inherited.push(answer);
      return !inquiry.wasAskedForMacros && fingerprints.ofAnswer(answer) === expected;
    };
    try {
      return exchanges.every(isAsBefore) ? inherited : undefined;
    } catch {
      // The compiler meets the same error, and reports what it has found until then.
      return undefined;
    }
  }

  private compileAndKeep(order: Order): boolean {
    const { key, source, host, inquiry, program } = order;
    this.misses++;
    inquiry.rewind();
    const recorder = new Recorder(program, host, inquiry, new Fingerprints(host, this.digests));
    order.diagnostics = recorder.diagnostics;
    try {
      const made = recorder.record(
        (recording) => compileProgram(source, recording, program) && imageOf(program, recording),
      );
      if (!made || !recorder.isFaithful) return made !== undefined;
      const entry: Entry = {
        bootTime: recorder.placeBootTime(),
        exchanges: recorder.exchanges,
        warnings: recorder.diagnostics,
        digest: this.digests.ofProgram(program, made.image.outline),
        image: made.image,
      };
      this.shelf.write(key, { text: JSON.stringify(entry), bytes: made.bytes });
    } catch (error) {
      if (!(error instanceof Unnameable)) throw error;
    }
    return true;
  }
}
