/** The preprocessor's output, and the diagnostics of one compilation. Later passes name a place by a token's index. */
import type { SourceLine } from '../../runtime/trace.ts';
import type { Diagnostic } from '../host.ts';
import type { Token } from './lexer.ts';
import type { Pragmas } from './pragmas.ts';
import type { SourceText } from './source-text.ts';

/** Shared by the tokens of one line. Compiled code keeps these, so they hold no source text. */
export interface Place extends SourceLine {
  readonly pragmas: Pragmas;
}

export interface Position {
  readonly place: Place;
  readonly source: SourceText;
  readonly offset: number;
}

export interface Finding {
  readonly at: number;
  readonly position: Position;
  readonly diagnostic: Diagnostic;
}

const MOST_ERRORS = 20;
const MOST_TOLERATED_ERRORS = 1000;
const MOST_WARNINGS = 200;

/** Ends a compilation whose errors have been recorded. */
export class CompileAbort extends Error {}

export class TokenStream {
  readonly tokens: Token[] = [];
  readonly places: Place[] = [];
  errorCount = 0;
  /** Each text, from the token at which the stream turns to it. */
  private readonly sources: { start: number; source: SourceText }[] = [];
  private lastSource: SourceText | undefined = undefined;
  /** For a token from a macro, that of the macro's name. */
  private readonly offsets: number[] = [];
  private readonly found: Finding[] = [];

  /** For an editor, the passes are tolerant: they make what they can of text that is being typed. */
  constructor(readonly isTolerant = false) {}

  push(token: Token, place: Place, source: SourceText, offset: number): void {
    if (source !== this.lastSource) this.sources.push({ start: this.tokens.length, source });
    this.lastSource = source;
    this.tokens.push(token);
    this.places.push(place);
    this.offsets.push(offset);
  }

  positionOf(at: number): Position {
    const { source } = this.sources.findLast(({ start }) => start <= at) ?? this.sources[0];
    return { place: this.places[at], source, offset: this.offsets[at] };
  }

  error(at: number, message: string, position = this.positionOf(at)): void {
    this.record(at, position, message, false);
    if (++this.errorCount >= (this.isTolerant ? MOST_TOLERATED_ERRORS : MOST_ERRORS))
      throw new CompileAbort();
  }

  warning(at: number, message: string, position = this.positionOf(at)): void {
    if (this.found.length < MOST_WARNINGS) this.record(at, position, message, true);
  }

  /** A warning, or an error under `#pragma pedantic`. */
  pedantic(at: number, message: string, position = this.positionOf(at)): void {
    if (position.place.pragmas.pedantic) this.error(at, message, position);
    else this.warning(at, message, position);
  }

  /** In the order of the source, whichever pass found them. */
  get findings(): Finding[] {
    return this.found.toSorted((a, b) => a.at - b.at);
  }

  get diagnostics(): Diagnostic[] {
    return this.findings.map(({ diagnostic }) => diagnostic);
  }

  private record(at: number, position: Position, message: string, isWarning: boolean): void {
    const { place, source, offset } = position;
    const physicalLine = source.lineAt(offset);
    const column = offset - source.startOf(physicalLine) + 1;
    const { file, line } = place;
    this.found.push({
      at,
      position,
      diagnostic: { isWarning, message, file, line, column, sourceLine: source.lineText(physicalLine) },
    });
  }
}
