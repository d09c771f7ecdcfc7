/** Highlighting and indenting, by a file's extension. */
import { StreamLanguage } from '@codemirror/language';
import type { StreamParser, StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';

const words = (list: string): Set<string> => new Set(list.split(' '));

const KEYWORDS = words(
  'async await break case catch continue default deprecated do else for foreach function if in inherit nomask ' +
    'nosave private protected public return static switch varargs virtual visible while yield',
);
const TYPES = words(
  'bytes closure coroutine float int lpctype lwobject mapping mixed object status string struct symbol void',
);

interface State {
  isInComment: boolean;
  /** The indentation of each line that has brackets open, once for each. */
  open: number[];
}

function comment(stream: StringStream, state: State): string {
  state.isInComment = !stream.match(/^.*?\*\//);
  if (state.isInComment) stream.skipToEnd();
  return 'comment';
}

function word(stream: StringStream): string | null {
  const name = stream.current();
  if (KEYWORDS.has(name)) return 'keyword';
  if (TYPES.has(name)) return 'typeName';
  if (/^[A-Z_][A-Z\d_]+$/.test(name)) return 'macroName';
  return stream.match(/^\s*\(/, false) ? 'variableName.function' : null;
}

/** Athena-style scripts are near enough to LPC. */
const LPC: StreamParser<State> = {
  name: 'lpc',
  startState: () => ({ isInComment: false, open: [] }),
  token(stream, state) {
    if (state.isInComment || stream.match('/*')) return comment(stream, state);
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^b?"(?:[^"\\]|\\.?)*"?/) || stream.match(/^'(?:[^\\]|\\.\w*)'/u)) return 'string';
    if (
      stream.match(/^#'(?:[\w:]+|\(\{|\(\[|\(<|\[[<.,>\]]*|,|[^\s\w,)}\]]+)?/) ||
      stream.match(/^(?:'+\w+|\$\d)/)
    )
      return 'atom';
    if (stream.match(/^#\s*include\s*<[^>]*>/) || stream.match(/^#\s*\w+/)) return 'meta';
    if (stream.match(/^\d\w*(?:\.\d\w*)?/)) return 'number';
    if (stream.match(/^[A-Za-z_]\w*/)) return word(stream);
    const char = stream.next() ?? '';
    if ('([{'.includes(char)) state.open.push(stream.indentation());
    else if (')]}'.includes(char)) state.open.pop();
    return null;
  },
  indent({ isInComment, open }, after, { unit }) {
    if (isInComment) return null;
    const outer = open.at(-1);
    return outer === undefined ? 0 : outer + (/^[)\]}]/.test(after) ? 0 : unit);
  },
  languageData: { commentTokens: { line: '//' }, indentOnInput: /^\s*[)\]}]$/ },
};

const MOBPROG: StreamParser<unknown> = {
  name: 'mobprog',
  token(stream) {
    if (stream.sol()) {
      if (stream.match(/^\s*\*.*/)) return 'comment';
      if (stream.match(/^\s*>\s*\w+/)) return 'meta';
      if (stream.match(/^\s*(?:if|or|and|else|endif|break)\b/i)) return 'keyword';
      if (stream.match(/^\s*(?:mob\s+)?\w+/i)) return 'variableName.function';
    }
    if (stream.match(/^\$\w/)) return 'atom';
    if (stream.match(/^\d+\b/)) return 'number';
    if (!stream.match(/^\w+/)) stream.next();
    return null;
  },
  languageData: { commentTokens: { line: '*' } },
};

export function languageOf(file: string): Extension {
  if (/\.(c|h|inc|lpc|npc)$/.test(file)) return StreamLanguage.define(LPC);
  return file.endsWith('.prog') ? StreamLanguage.define(MOBPROG) : [];
}
