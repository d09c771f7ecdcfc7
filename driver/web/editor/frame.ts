/** What surrounds the text: the file's name, the buttons, a question, the problems and a line of status. */
import { create, element } from '../elements.ts';
import type { Problem } from './remote.ts';

export type Choices = Readonly<Record<string, () => void>>;

export interface FrameActions {
  save(): void;
  update(): void;
  close(): void;
}

function button(label: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(create('button', label), { type: 'button', onclick: onClick });
}

export class Frame {
  readonly code = element('editor-code');
  private readonly section = element('editor');

  constructor(actions: FrameActions) {
    for (const name of ['save', 'update', 'close'] as const)
      element(`editor-${name}`).addEventListener('click', () => actions[name]());
    const onKey = (event: KeyboardEvent): void => {
      if (this.section.hidden || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      const isUpdate = event.key === 'Enter' && this.section.contains(event.target as Node);
      if (!isUpdate && event.key.toLowerCase() !== 's') return;
      event.preventDefault();
      event.stopPropagation();
      actions[isUpdate ? 'update' : 'save']();
    };
    document.addEventListener('keydown', onKey, { capture: true });
  }

  show(file: string): void {
    element('editor-file').textContent = file;
    this.section.hidden = false;
    this.ask();
    this.list([], () => undefined);
  }

  hide(): void {
    this.section.hidden = true;
    element('line').focus();
  }

  describe(format: string, isChanged: boolean, isWritable: boolean): void {
    element('editor-format').textContent = format;
    element('editor-state').textContent = isChanged ? 'unsaved' : isWritable ? '' : 'read only';
    for (const name of ['save', 'update'])
      element<HTMLButtonElement>(`editor-${name}`).disabled = !isWritable;
  }

  say(text: string, isBad = false): void {
    Object.assign(element('editor-status'), { textContent: text, className: isBad ? 'bad' : '' });
  }

  /** Without a text, it takes the question away. */
  ask(text = '', choices: Choices = {}): void {
    const buttons = Object.entries(choices).map(([label, choose]) =>
      button(label, () => (this.ask(), choose())),
    );
    element('editor-question').replaceChildren(create('p', text), ...buttons);
    element('editor-question').hidden = text === '';
  }

  list(problems: readonly Problem[], onChoice: (problem: Problem) => void): void {
    const items = problems.map((problem) => {
      const { file, line, message, warning } = problem;
      const place = file === element('editor-file').textContent ? 'Line' : `${file} line`;
      const item = create('li');
      item.append(
        button(`${place} ${line}: ${warning ? 'Warning: ' : ''}${message}`, () => onChoice(problem)),
      );
      item.className = warning ? '' : 'bad';
      return item;
    });
    element('editor-problems').replaceChildren(...items);
    element('editor-problems').hidden = items.length === 0;
  }
}
