/** The game's text: a terminal for the eye, and the same words in a log for screen readers. */
import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import { create, element } from './elements.ts';
import { withoutEscapes } from './panels/data.ts';

const TRANSCRIPT_LINES = 500;

/** A link of OSC 8 types a command if it begins with `send:`, and otherwise may lead to a page. */
function follow(address: string, type: (command: string) => void): void {
  if (address.startsWith('send:'))
    type(new URLSearchParams(`=${address.slice(5).replace(/[+&]/g, encodeURIComponent)}`).get('') ?? '');
  else if (/^https?:/i.test(address) && confirm(`Open ${address}?`)) open(address, '_blank', 'noopener');
}

export class Screen {
  readonly terminal: Terminal;
  private readonly transcript = element('transcript');

  constructor(type: (command: string) => void) {
    const style = getComputedStyle(document.documentElement);
    const setting = (name: string): string => style.getPropertyValue(name).trim();
    const terminal = (this.terminal = new Terminal({
      disableStdin: true,
      convertEol: true,
      linkHandler: { allowNonHttpProtocols: true, activate: (_, address) => follow(address, type) },
      cursorInactiveStyle: 'none',
      scrollback: 5000,
      lineHeight: 1.2,
      minimumContrastRatio: 4.5,
      fontFamily: setting('--mono'),
      theme: {
        background: setting('--surface'),
        foreground: setting('--text'),
        brightYellow: setting('--accent'),
        cyan: '#6fc3c9',
      },
    }));
    const fit = new FitAddon();
    const holder = element('terminal');
    terminal.loadAddon(fit);
    terminal.open(holder);
    // The keyboard belongs to the input line.
    terminal.textarea?.setAttribute('tabindex', '-1');
    terminal.textarea?.setAttribute('inputmode', 'none');
    terminal.attachCustomKeyEventHandler(() => false);
    const resize = (): void => {
      terminal.options.fontSize = holder.clientWidth < 600 ? 13 : 16;
      fit.fit();
    };
    new ResizeObserver(resize).observe(holder);
    resize();
    this.scrollByTouch(holder);
  }

  /** xterm.js scrolls only by wheel and scroll bar. */
  private scrollByTouch(holder: HTMLElement): void {
    let lastY = 0;
    holder.addEventListener('pointerdown', (event) => {
      lastY = event.clientY;
    });
    holder.addEventListener('pointermove', ({ pointerId, pointerType, clientY }) => {
      if (pointerType !== 'touch') return;
      const rowHeight = holder.clientHeight / this.terminal.rows;
      const rows = Math.trunc((lastY - clientY) / rowHeight);
      // The row that was touched is about to be redrawn, and its events would stop. A mere tap stays with its link.
      if (rows !== 0) holder.setPointerCapture(pointerId);
      lastY -= rows * rowHeight;
      this.terminal.scrollLines(rows);
    });
  }

  show(text: string): void {
    const { transcript } = this;
    this.terminal.write(text);
    const lines = withoutEscapes(text).split('\n');
    const spoken = lines.filter((line) => !/^\s*>?\s*$/.test(line)).slice(-TRANSCRIPT_LINES);
    transcript.append(...spoken.map((line) => create('p', line)));
    while (transcript.childElementCount > TRANSCRIPT_LINES) transcript.firstElementChild?.remove();
  }

  /** What the player typed, or a word from the client itself. */
  note(text: string): void {
    this.terminal.write(`\x1b[0;2m${text.replace(/[\0-\x09\x0b-\x1f\x7f-\x9f]/g, '')}\x1b[0m\n`);
    this.terminal.scrollToBottom();
  }
}
