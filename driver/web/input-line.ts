/** The line in which the player types, with its history. A password is masked and never remembered. */
import { element } from './elements.ts';

const HISTORY_LINES = 200;

export class InputLine {
  private readonly input = element<HTMLInputElement>('line');
  private readonly history: string[] = [];
  /** The entry of the history that is shown; its length for the line being written. */
  private position = 0;
  private draft = '';

  /** `send` gives false if the line could not be sent, and it then stays. */
  constructor(private readonly send: (line: string, isMasked: boolean) => boolean) {
    this.setMasked(false);
    element('entry').addEventListener('submit', (event) => {
      event.preventDefault();
      if (this.submit(this.input.value)) this.input.value = '';
      this.focus();
    });
    this.input.addEventListener('keydown', (event) => {
      if (this.isMasked || event.isComposing || (event.key !== 'ArrowUp' && event.key !== 'ArrowDown'))
        return;
      event.preventDefault();
      this.recall(event.key === 'ArrowUp' ? -1 : 1);
    });
    this.input.addEventListener('paste', (event) => this.paste(event));
  }

  get isMasked(): boolean {
    return this.input.type === 'password';
  }

  setMasked(isMasked: boolean): void {
    // Half a password must not come to light.
    if (this.isMasked && !isMasked) this.input.value = '';
    this.input.type = isMasked ? 'password' : 'text';
    this.input.placeholder = element('entry-label').textContent = isMasked ? 'Password' : 'Command';
  }

  focus(): void {
    this.input.focus();
  }

  private submit(line: string): boolean {
    const { history, isMasked } = this;
    if (!this.send(line, isMasked)) return false;
    if (!isMasked && line !== '' && line !== history.at(-1) && history.push(line) > HISTORY_LINES)
      history.shift();
    this.position = history.length;
    return true;
  }

  private recall(step: number): void {
    const { history, input } = this;
    if (this.position === history.length) this.draft = input.value;
    this.position = Math.max(0, Math.min(history.length, this.position + step));
    input.value = history[this.position] ?? this.draft;
  }

  /** An input element would join pasted lines into one. */
  private paste(event: ClipboardEvent): void {
    const { value, selectionStart, selectionEnd } = this.input;
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (this.isMasked || !pasted.includes('\n')) return;
    const lines = (value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0)).split(
      /\r?\n/,
    );
    if (!lines.slice(0, -1).every((line) => this.submit(line))) return;
    event.preventDefault();
    this.input.value = lines.at(-1) ?? '';
  }
}
