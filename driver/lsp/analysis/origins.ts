/**
 * Where the tokens of a stream were written. The preprocessor substitutes arguments as text, so a token from a
 * macro is traced by its spelling: to the arguments of the macro's use, and to the bodies of the macros involved.
 */
import type { Token } from '../../compiler/source/lexer.ts';
import type { TokenStream } from '../../compiler/source/token-stream.ts';
import { partnerOf } from '../text/brackets.ts';
import { directiveAt, endOf, indexAt, macroIn, nameSite, piecesOf } from '../text/pieces.ts';
import type { MacroText, Piece } from '../text/pieces.ts';
import type { Site } from '../text/site.ts';
import type { Recording } from './recording.ts';

export interface DefinedMacro extends MacroText {
  readonly site: Site;
}

/** Tells a call from a variable, and both from what follows an arrow. */
function roleOf(tokens: readonly Token[], index: number): number {
  return Number(tokens[index + 1]?.kind === '(') + 2 * Number(['->', '.'].includes(tokens[index - 1]?.kind));
}

export class Origins {
  constructor(
    private readonly stream: TokenStream,
    private readonly recording: Recording,
  ) {}

  /** The definition in force at a token, or else the first. */
  macro(name: string, at: number): DefinedMacro | undefined {
    const all = this.recording.macros.get(name) ?? [];
    const { position } = all.findLast((each) => each.at <= at) ?? all.at(0) ?? {};
    if (!position) return undefined;
    const { text } = position.source;
    const macro = macroIn(directiveAt({ text, start: position.offset }));
    return macro && { ...macro, site: nameSite(position.place.file, text, macro.name) };
  }

  /** The token itself, or else its spelling in a macro's arguments, or else that macro's name. */
  siteOf(at: number): Site {
    const direct = this.directSite(at);
    if (direct) return direct;
    const { place, source, offset } = this.stream.positionOf(at);
    const piece = this.inArguments(at).at(0) ?? this.useOfMacro(at).at(0);
    const { text } = source;
    return piece ? nameSite(place.file, text, piece) : { file: place.file, text, start: offset, end: offset };
  }

  /** Each place from which the token may have come. */
  spellingsOf(at: number): Site[] {
    const direct = this.directSite(at);
    if (direct) return [direct];
    const { place, source } = this.stream.positionOf(at);
    const { text } = this.stream.tokens[at];
    const inBodies = this.macrosBehind(at).flatMap(({ site, parameters, body }) =>
      parameters?.some((parameter) => parameter.text === text)
        ? []
        : body.filter((piece) => piece.text === text).map((piece) => nameSite(site.file, site.text, piece)),
    );
    return [...this.inArguments(at).map((piece) => nameSite(place.file, source.text, piece)), ...inBodies];
  }

  /** The macros whose expansion has given the token, outermost first. */
  macrosBehind(at: number): DefinedMacro[] {
    if (this.directSite(at)) return [];
    const names = new Set(this.useOfMacro(at).map(({ text }) => text));
    const macros: DefinedMacro[] = [];
    for (const name of names) {
      const macro = this.macro(name, at);
      if (macro) macros.push(macro);
      for (const piece of macro?.body ?? []) if (piece.isWord) names.add(piece.text);
    }
    return macros;
  }

  /** The last token that was read at or before an offset of a file; -1 if there is none. */
  tokenBefore(file: string, offset: number): number {
    const { stream } = this;
    // The last token is the end, which stands nowhere.
    for (let at = stream.tokens.length - 2; at >= 0; at--)
      if (stream.places[at].file === file && stream.positionOf(at).offset <= offset) return at;
    return (this.recording.includes.find((include) => include.found.name === file)?.at ?? 0) - 1;
  }

  private directSite(at: number): Site | undefined {
    const token = this.stream.tokens[at];
    const { place, source, offset } = this.stream.positionOf(at);
    const isDirect =
      token.offset === offset && token.text !== '' && source.text.startsWith(token.text, offset);
    // A macro's name may begin like the word that it stands for.
    const goesOn = token.isWord && /\w/.test(source.text.charAt(endOf(token)));
    return isDirect && !goesOn ? nameSite(place.file, source.text, token) : undefined;
  }

  /** The macro's name and its arguments. The stream knows only where they end. */
  private useOfMacro(at: number): readonly Piece[] {
    const { source, offset } = this.stream.positionOf(at);
    const pieces = piecesOf(source.text);
    const last = indexAt(pieces, offset);
    if (last < 0) return [];
    const opening = pieces[last].kind.endsWith(')') ? partnerOf(pieces, last) : -1;
    return pieces.slice(opening > 0 ? opening - 1 : last, last + 1);
  }

  private inArguments(at: number): Piece[] {
    const { tokens } = this.stream;
    const use = this.useOfMacro(at);
    const alike = use.filter(({ text }, index) => index > 0 && text === tokens[at].text);
    const fitting = alike.filter((piece) => roleOf(use, use.indexOf(piece)) === roleOf(tokens, at));
    return fitting.length ? fitting : alike;
  }
}
