/** The console on a terminal: line editing, history, completion and the live `top`. */
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { CompleterResult, Interface } from 'node:readline';
import { PassThrough } from 'node:stream';
import type { ConsoleClient } from '../admin/console/client.ts';
import { CommandError } from '../admin/console/command.ts';
import { attempt } from '../world/files/files.ts';

const HISTORY_LINES = 1000;

const ENTER_SCREEN = '\x1b[?1049h\x1b[?25l\x1b[?7l';
const LEAVE_SCREEN = '\x1b[?7h\x1b[?25h\x1b[?1049l';
const HOME = '\x1b[H';
const CLEAR_LINE_END = '\x1b[K';
const CLEAR_BELOW = '\x1b[J';

/** A console works without its history, so a file that cannot be used is passed over. */
class History {
  private readonly file = join(
    process.env.XDG_STATE_HOME || join(homedir(), '.local/state'),
    'mudlark/console-history',
  );

  /** Newest first. */
  load(): string[] {
    const lines = (attempt(() => readFileSync(this.file, 'utf8')) ?? '').split('\n').filter(Boolean);
    const kept = lines.slice(-HISTORY_LINES);
    if (lines.length > 2 * HISTORY_LINES) attempt(() => writeFileSync(this.file, `${kept.join('\n')}\n`));
    return kept.reverse();
  }

  /** A line that begins with a blank is left out, as in shells. */
  add(line: string): void {
    if (!/^\S/.test(line)) return;
    attempt(() => {
      mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 });
      appendFileSync(this.file, `${line}\n`, { mode: 0o600 });
    });
  }
}

export class Shell {
  private readonly history = new History();
  /** The editor gets the keys through this, so that `top` can take them instead. */
  private readonly keys = new PassThrough();
  private readonly editor: Interface;
  private onKey: (() => void) | undefined = undefined;
  private isBusy = false;
  private isOver = false;

  constructor(
    private readonly client: ConsoleClient,
    private readonly isJson: boolean,
  ) {
    this.editor = createInterface({
      input: this.keys,
      output: process.stdout,
      terminal: true,
      prompt: 'mudlark> ',
      history: this.history.load(),
      historySize: HISTORY_LINES,
      completer: (line: string, done: (error: null, result: CompleterResult) => void) => {
        const word = /\S*$/.exec(line)?.[0] ?? '';
        void client.complete(line).then(
          (words) => done(null, [words, word]),
          () => done(null, [[], word]),
        );
      },
    });
    this.editor.on('SIGINT', () => this.interrupt()).on('close', () => (this.isOver = true));
    this.editor.on('SIGTSTP', () => this.suspend());
  }

  async run(): Promise<void> {
    const { editor, client } = this;
    const { stdin, stdout } = process;
    const lines = editor[Symbol.asyncIterator]();
    stdin.setRawMode(true).on('end', () => editor.close());
    stdin.on('data', (data: Buffer) => (this.onKey ? this.onKey() : this.keys.write(data)));
    void client.closed.then(() => {
      if (!this.isOver) stdout.write(`${this.isBusy ? '' : '\n'}The driver has closed the console.`);
      editor.close();
    });
    stdout.write('Attached. Type "help" for the commands; Tab completes, and Ctrl-D leaves.\n');
    try {
      editor.prompt();
      for await (const line of lines) {
        if (/^\s*(quit|exit)\s*$/.test(line)) return;
        this.history.add(line);
        if (line.trim()) await this.execute(line.trim());
        if (!this.isOver) editor.prompt(true);
      }
      stdout.write('\n');
    } finally {
      editor.close();
      stdin.setRawMode(false).pause();
    }
  }

  /** Ctrl-C drops the line, or leaves a driver that does not answer. */
  private interrupt(): void {
    if (this.isBusy) {
      this.editor.close();
      return this.client.close();
    }
    this.editor.write(null, { ctrl: true, name: 'e' });
    this.editor.write(null, { ctrl: true, name: 'u' });
  }

  private suspend(): void {
    process.stdin.setRawMode(false);
    process.kill(process.pid, 'SIGTSTP');
    process.stdin.setRawMode(true);
    this.editor.prompt(true);
  }

  private async execute(line: string): Promise<void> {
    this.isBusy = true;
    try {
      if (/^top(\s|$)/.test(line) && !this.isJson) await this.watch(line);
      else process.stdout.write(`${await this.client.run(line, this.isJson)}\n`);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      if (!this.isOver) process.stderr.write(`${error.message}\n`);
    }
    this.isBusy = false;
  }

  /** Repeats a command on a screen of its own, until a key is pressed. */
  private async watch(line: string): Promise<void> {
    const { stdout } = process;
    const pressed = new Promise<undefined>((resolve) => (this.onKey = (): void => resolve(undefined)));
    stdout.write(ENTER_SCREEN);
    try {
      let text: string | undefined = 'Measuring...';
      while (text !== undefined) {
        const rows = ['Any key returns.', ...text.split('\n')].slice(0, stdout.rows || undefined);
        stdout.write(HOME + rows.join(`${CLEAR_LINE_END}\n`) + CLEAR_BELOW);
        text = await Promise.race([pressed, this.client.run(line, false)]);
      }
    } finally {
      this.onKey = undefined;
      stdout.write(LEAVE_SCREEN);
    }
  }
}
