/** A host that notes every question of one compilation, and holds back its diagnostics. */
import { typeImage } from '../../../compiler/encoding/declarations.ts';
import type { CompilerHost, Diagnostic } from '../../../compiler/host.ts';
import type { Program } from '../../../runtime/program.ts';
import { LpcType } from '../../../values/type.ts';
import { BOOT_TIME, bootTimeOf, positionOfBootTime } from './boot-time.ts';
import { hostWith } from './inquiry.ts';
import type { Inquiry } from './inquiry.ts';
import type { Answer, Exchange, Fingerprints, Look, Request } from './questions.ts';

/** Runs `action` with `listener` hearing of the looks at struct types. */
function hearing<Result>(listener: typeof LpcType.onLook, action: () => Result): Result {
  const outer = LpcType.onLook;
  LpcType.onLook = listener;
  try {
    return action();
  } finally {
    LpcType.onLook = outer;
  }
}

export class Recorder {
  readonly exchanges: Exchange[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** False if the entry could not say which simul_efuns the program was compiled with. */
  isFaithful = true;
  /** What has been looked at since the last request. */
  private readonly seen = new Set<string | LpcType>();
  /** Those that an `#if` has only compared are taken off again. */
  private bootTimeExpansions = 0;
  private simulProgram: Program | undefined = undefined;

  constructor(
    private readonly program: Program,
    private readonly host: CompilerHost,
    private readonly inquiry: Inquiry,
    private readonly fingerprints: Fingerprints,
  ) {}

  /** Efuns and the names of the predefined macros are not noted, for they are part of the entry's key. */
  record<Result>(compile: (host: CompilerHost) => Result): Result {
    const { host } = this;
    const recording: CompilerHost = {
      ...hostWith(host, (request) => this.request(request)),
      macros: { get: (name) => this.macro(name) },
      hookNamed: (name) => (this.look(`hook ${name}`, ['hook', name]), host.hookNamed(name)),
      findSimulEfun: (name) => {
        this.lookAtSimulProgram();
        const found = host.findSimulEfun(name);
        if (found) this.look(`simulEfun ${name}`, ['simulEfun', name]);
        return found;
      },
      findSimulStruct: (name) => (this.lookAtSimulProgram(), host.findSimulStruct(name)),
      simulStructs: () => (this.lookAtSimulProgram(), host.simulStructs()),
      compared: (literal, other) => this.compared(literal, String(other)),
      report: (diagnostic) => void this.diagnostics.push(diagnostic),
    };
    const result = hearing(
      (type) => this.lookAtStruct(type),
      () => compile(recording),
    );
    this.isFaithful &&= !this.simulProgram || this.simulProgram === host.simulProgram();
    return result;
  }

  /** Where the finished program's pool has the boot time. If it cannot be replaced there, it must stay the same. */
  placeBootTime(): number {
    if (this.bootTimeExpansions === 0) return -1;
    const position = positionOfBootTime(this.program, this.host, this.bootTimeExpansions);
    if (position < 0) this.look(`macro ${BOOT_TIME}`, ['macro', BOOT_TIME]);
    return position;
  }

  private request(request: Request): Answer {
    const answer = hearing(undefined, () => this.inquiry.request(request));
    this.exchanges.push([request, this.fingerprints.ofAnswer(answer)]);
    if (this.seen.size > 0) this.seen.clear();
    return answer;
  }

  private look(key: string, look: Look): void {
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.exchanges.push([look, this.fingerprints.ofLook(look)]);
  }

  private macro(name: string): string | (() => string) | undefined {
    const macro = this.host.macros.get(name);
    if (macro === undefined) return undefined;
    if (name === BOOT_TIME && bootTimeOf(this.host) !== undefined) {
      this.look(name, ['hasBootTime']);
      return () => (this.bootTimeExpansions++, macro as string);
    }
    this.look(`macro ${name}`, ['macro', name]);
    return macro;
  }

  private compared(literal: string, other: string): void {
    if (this.bootTimeExpansions === 0 || literal !== this.host.macros.get(BOOT_TIME)) return;
    this.bootTimeExpansions--;
    this.look(`bootTimeAgainst ${other}`, ['bootTimeAgainst', other]);
  }

  private lookAtSimulProgram(): void {
    if (this.seen.has('simulProgram')) return;
    const program = this.host.simulProgram();
    this.isFaithful &&= (this.simulProgram ??= program) === program;
    this.look('simulProgram', ['simulProgram']);
  }

  private lookAtStruct(type: LpcType): void {
    if (this.seen.has(type)) return;
    this.seen.add(type);
    if (type.definition?.programId === this.program.id) return;
    const look: Look = ['struct', typeImage(type)];
    this.exchanges.push([look, this.fingerprints.ofLook(look)]);
  }
}
