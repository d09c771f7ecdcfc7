/** The errors and warnings of one open file, each on a stretch of that file. */
import type { Diagnostic } from 'vscode-languageserver';
import { problemsOf } from '../../admin/check/master-checks.ts';
import type { Diagnostic as Problem } from '../../compiler/host.ts';
import type { Finding } from '../../compiler/source/token-stream.ts';
import { CodingFault } from '../../values/encoding.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { Scope } from '../analysis/scope.ts';
import { directiveAt, endOf, indexAt, piecesOf } from '../text/pieces.ts';
import { offsetIn, shownSite } from '../text/site.ts';
import type { Site } from '../text/site.ts';
import type { Workspace } from '../workspace/workspace.ts';

const MOST_SHOWN = 100;

interface Complaint {
  readonly site: Site;
  readonly message: string;
  readonly isWarning?: boolean;
  /** Where it was found, if that is in another file. */
  readonly source?: Site;
}

function firstLine(file: string, text: string): Site {
  return { file, text, start: 0, end: text.search(/\n|$/) };
}

function wholeAt(file: string, text: string, offset: number): Site {
  const pieces = piecesOf(text);
  const piece = pieces[indexAt(pieces, offset)];
  if (!piece) return { file, text, start: offset, end: offset };
  const { start, end } = piece.directive ?? { start: piece.offset, end: endOf(piece) };
  // An open comment would mark the rest of the file.
  return { file, text, start, end: piece.kind === '<open comment>' ? start + 2 : end };
}

function siteOfFinding({ stream, origins }: Analysis, { at, position, diagnostic }: Finding): Site {
  const { file } = position.place;
  const { text } = position.source;
  const macro = /^Macro '(.+?)'/.exec(diagnostic.message)?.[1];
  if (macro !== undefined) {
    // The preprocessor has read on in search of the arguments, perhaps to the end.
    const last = at > 0 && stream.places[at - 1].file === file ? stream.positionOf(at - 1).offset : -1;
    const use = piecesOf(text).find(
      (piece) => piece.offset > last && piece.text === macro && !piece.directive,
    );
    if (use && !directiveAt({ text, start: position.offset })) return wholeAt(file, text, use.offset);
  }
  const own = stream.positionOf(at);
  const isOfToken = own.source === position.source && own.offset === position.offset;
  return wholeAt(file, text, isOfToken ? origins.siteOf(at).start : position.offset);
}

/** The `#include` in `file` that has led to the other one. */
function includeLeadingTo(
  { recording }: Analysis,
  file: string,
  other: string,
  at: number,
): Site | undefined {
  const { includes } = recording;
  for (let index = includes.length - 1, wanted = other; index >= 0; index--) {
    const { found, position } = includes[index];
    if (found.name !== wanted || includes[index].at > at) continue;
    wanted = position.place.file;
    if (wanted === file) return wholeAt(file, position.source.text, position.offset);
  }
  return undefined;
}

/** The place in a header whose fault has only shown in the code behind it. */
function causeInHeader(analysis: Analysis, file: string, { at, diagnostic }: Finding): Site | undefined {
  const { stream, origins, texts } = analysis;
  const text = texts.get(file) ?? '';
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (diagnostic.message === 'Missing #endif' && count(/^#\s*if/gm) > count(/^#\s*endif/gm))
    return wholeAt(file, text, text.length);
  if (!/^(syntax error|Newline in string|Illegal character)/.test(diagnostic.message)) return undefined;
  const macro = origins.macrosBehind(at).findLast(({ site }) => site.file === file);
  return macro?.site ?? (stream.places[at - 1]?.file === file ? origins.siteOf(at - 1) : undefined);
}

function ofFinding(analysis: Analysis, file: string, text: string, finding: Finding): Complaint | undefined {
  const { isWarning, message } = finding.diagnostic;
  const found = siteOfFinding(analysis, finding);
  if (found.file === file) return { site: found, message, isWarning };
  if (isWarning) return undefined;
  const site =
    includeLeadingTo(analysis, file, found.file, finding.at) ??
    (file === analysis.file ? firstLine(file, text) : causeInHeader(analysis, file, finding));
  const source = analysis.texts.has(found.file) ? found : undefined;
  return site && { site, source, message: `${shownSite(found)}: ${message}` };
}

function ofLpc(workspace: Workspace, file: string, text: string): Complaint[] {
  const analysis = workspace.analysisOf(file);
  if (!analysis) return [];
  const { findings, failure, inherits, origins, stream } = analysis;
  const scope = new Scope(analysis);
  // A variable whose declaration is half typed is no further mistake.
  const isEcho = ({ at, diagnostic }: Finding, index: number): boolean =>
    index > 0 &&
    diagnostic.message.endsWith(' not declared') &&
    findings.some((other) => other.at < at && other.diagnostic.message.startsWith('syntax error')) &&
    scope.localsAt(at, stream.tokens[at].text).length > 0;
  const ofInherits = inherits.flatMap(({ at, program }): Complaint[] => {
    const error = program && workspace.programs.known(program.name)?.error;
    const site = error && origins.siteOf(at);
    if (!site || (site.file !== file && analysis.file !== file)) return [];
    const message = `The inherited '${program.name}' has errors. ${error}`;
    return [{ site: site.file === file ? site : firstLine(file, text), message }];
  });
  return [
    ...(failure ? [{ site: firstLine(file, text), message: failure }] : []),
    ...ofInherits,
    ...findings
      .filter((finding, index) => !isEcho(finding, index))
      .flatMap((finding) => ofFinding(analysis, file, text, finding) ?? []),
  ];
}

/** The game would refuse the file once it is saved. */
function ofEncoding({ mudlib }: Workspace, file: string, text: string): Complaint[] {
  const encoding = /[^\0-\x7f]/.test(text) && mudlib.run(() => mudlib.world.files.encodingOf(file));
  if (!encoding) return [];
  const refused = [...new Set(text.match(/[^\0-\x7f]/gu))].find((char) => {
    try {
      return !encoding.encode(char);
    } catch (error) {
      return error instanceof CodingFault;
    }
  });
  if (refused === undefined) return [];
  const start = text.indexOf(refused);
  const message = `This character is not in ${encoding.name}, as H_FILE_ENCODING says the file is.`;
  return [{ site: { file, text, start, end: start + refused.length }, message }];
}

/** LPC counts a line's characters, where the protocol counts UTF-16 units. The mark covers a word. */
function siteOfProblem(text: string, { file, line, column }: Problem): Site {
  const lineStart = offsetIn(text, { line: line - 1, character: 0 });
  const lineText = text.slice(lineStart, offsetIn(text, { line: line - 1, character: Infinity }));
  const before = [...lineText].slice(0, column - 1).join('');
  const [, blanks, word] = /^(\s*)("[^"]*"|[\w$@.#']+|.?)/u.exec(lineText.slice(before.length)) as string[];
  const start = lineStart + before.length + blanks.length;
  return { file, text, start, end: column === 1 ? lineStart + lineText.length : start + word.length };
}

function ofScript(workspace: Workspace, file: string, text: string): Complaint[] {
  const { mudlib } = workspace;
  const top = firstLine(file, text);
  const failures: Complaint[] = [];
  const problems = mudlib.run(
    () => problemsOf(mudlib.world, file),
    (reason) => failures.push({ site: top, message: `The file could not be checked: ${reason}` }),
  );
  const complaints = problems?.map((problem): Complaint => {
    const { message, isWarning } = problem;
    if (problem.file === file) return { site: siteOfProblem(text, problem), message, isWarning };
    const source = siteOfProblem(workspace.textOf(problem.file) ?? '', problem);
    return { site: top, source, message: `/${problem.file}:${problem.line}: ${message}`, isWarning };
  });
  return complaints ?? failures;
}

function complaintsAbout(workspace: Workspace, file: string, text: string): Complaint[] {
  const { trouble } = workspace.mudlib;
  if (trouble && !trouble.files.has(file)) {
    const message = `Not checked, since the mudlib does not start. ${trouble.message}`;
    return [{ site: firstLine(file, text), message, isWarning: true }];
  }
  if (workspace.isScript(file)) return ofScript(workspace, file, text);
  return workspace.isLpc(file) ? [...ofEncoding(workspace, file, text), ...ofLpc(workspace, file, text)] : [];
}

export function diagnosticsOf(workspace: Workspace, file: string, text: string): Diagnostic[] {
  const { documents } = workspace;
  const distinct = new Map(
    complaintsAbout(workspace, file, text).map((each) => [`${each.site.start} ${each.message}`, each]),
  );
  const all = [...distinct.values()];
  const errorCount = all.filter(({ isWarning }) => !isWarning).length;
  let warningsLeft = MOST_SHOWN - errorCount;
  return all
    .filter(({ isWarning }) => !isWarning || warningsLeft-- > 0)
    .slice(0, MOST_SHOWN)
    .map(({ site, message, isWarning, source }) => ({
      range: documents.rangeOf(site),
      severity: isWarning ? 2 : 1,
      source: 'mudlark',
      message: message.trim(),
      ...(source && {
        relatedInformation: [{ location: documents.locationOf(source), message: 'Found here.' }],
      }),
    }));
}
