/** CodeMirror, with the page's colours. */
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, indentOnInput, indentUnit } from '@codemirror/language';
import { syntaxHighlighting } from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import type { Diagnostic } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLine, highlightSpecialChars } from '@codemirror/view';
import { keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { languageOf } from './languages.ts';
import type { Problem } from './remote.ts';

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: tags.typeName, color: '#6fc3c9' },
  { tag: tags.string, color: 'var(--good)' },
  { tag: [tags.number, tags.atom], color: '#f2a97f' },
  { tag: [tags.meta, tags.macroName], color: '#cfa9e8' },
  { tag: tags.function(tags.variableName), color: '#9cc4f5' },
  { tag: tags.comment, color: 'var(--quiet)', fontStyle: 'italic' },
]);

const THEME = EditorView.theme(
  {
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--mono)' },
    '.cm-gutters': { background: 'var(--surface)', color: 'var(--quiet)' },
    '.cm-activeLine': { background: '#ffffff0d' },
    '&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground, .cm-selectionBackground': {
      background: 'var(--edge)',
    },
    '.cm-panels, .cm-tooltip': { background: 'var(--raised)', color: 'inherit' },
    // CodeMirror draws these with data: images, which the page's policy forbids.
    '.cm-lint-marker': {
      content: 'normal',
      borderRadius: '50%',
      transform: 'scale(0.75)',
      background: 'var(--mark)',
    },
    '.cm-lintRange-error, .cm-lintRange-warning': {
      backgroundImage: 'none',
      textDecoration: 'underline wavy var(--mark)',
      textDecorationSkipInk: 'none',
    },
    '.cm-lint-marker-error, .cm-lintRange-error': { '--mark': 'var(--bad)' },
    '.cm-lint-marker-warning, .cm-lintRange-warning': { '--mark': 'var(--accent)' },
    '.cm-panels button': { minHeight: 0 },
  },
  { dark: true },
);

/** That of the first line that is indented, unless it continues a comment. */
function indentationOf(text: string): string {
  return /^(\t| {2,8})(?=[^\s*])/m.exec(text)?.[1] ?? '    ';
}

export class CodeView {
  private readonly view: EditorView;
  private readonly lock = new Compartment();

  constructor(
    parent: HTMLElement,
    private readonly onEdit: () => void,
  ) {
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  begin(file: string, text: string): void {
    const extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      bracketMatching(),
      indentOnInput(),
      search({ top: true }),
      languageOf(file),
      syntaxHighlighting(COLOURS),
      THEME,
      indentUnit.of(indentationOf(text)),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': `The text of ${file}` }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.onEdit()),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap, indentWithTab]),
      this.lock.of([]),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  /** It can be undone. Only what differs is replaced, so the cursor stays where it can. */
  replace(text: string): void {
    const old = this.text;
    if (old === text) return;
    const shorter = Math.min(old.length, text.length);
    let [from, tail] = [0, 0];
    while (from < shorter && old[from] === text[from]) from++;
    while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  setReadOnly(isReadOnly: boolean): void {
    if (isReadOnly !== this.view.state.readOnly)
      this.view.dispatch({ effects: this.lock.reconfigure(EditorState.readOnly.of(isReadOnly)) });
  }

  mark(problems: readonly Problem[]): void {
    const diagnostics = problems.map((problem): Diagnostic => ({
      ...this.rangeOf(problem),
      severity: problem.warning ? 'warning' : 'error',
      message: problem.message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(problem: Problem): void {
    const { from } = this.rangeOf(problem);
    this.view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
  }

  focus(): void {
    this.view.focus();
  }

  /** The word at the column, or else all of the line. */
  private rangeOf({ line: number, column }: Problem): { from: number; to: number } {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(Math.max(number, 1), doc.lines));
    const word = column > 0 ? /^(?:\w+|\S)/u.exec(line.text.slice(column - 1))?.[0] : undefined;
    if (word) return { from: line.from + column - 1, to: line.from + column - 1 + word.length };
    return { from: line.to - line.text.trimStart().length, to: line.to };
  }
}
