/** A user's prompt: after each command and, if the mudlib asks for it, again after text that came unasked. */
import { H_DEFAULT_PROMPT, H_PRINT_PROMPT } from '../../constants/driver-hook.ts';
import { Closure } from '../../runtime/closure.ts';
import { vm } from '../../runtime/vm.ts';
import { read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { callBound } from '../master/hooks.ts';
import type { Hooks } from '../master/hooks.ts';
import type { Messages } from './messages.ts';
import type { User } from './user.ts';

const STANDARD_PROMPT = '> ';
const COLOURS = /\x1b\[[\d;]*m/g;

/** What one prompt tells another user brings no further prompt, or two could keep each other going. */
let isRepeating = false;

function endsLine(text: string): boolean {
  return text.endsWith('\n') || text.replace(COLOURS, '').endsWith('\n');
}

export interface PrompterNeeds {
  readonly hooks: Pick<Hooks, 'call' | 'get'>;
  readonly messages: Pick<Messages, 'tell'>;
}

export type SavedPrompter = Record<'repeats' | 'isAtPrompt' | 'isOwed' | 'last', unknown>;

export class Prompter {
  repeats = false;
  /** Whether the cursor stands behind a prompt. */
  private isAtPrompt = false;
  private isOwed = false;
  /** While a prompt is being shown, what has been written. */
  private written: string | undefined = undefined;
  /** What a fixed prompt came to. A word to a crowd then runs no LPC for their prompts. */
  private last: { readonly source: string; readonly text: string } | undefined = undefined;

  constructor(
    private readonly needs: PrompterNeeds,
    private readonly user: User,
  ) {}

  /** The client has sent a line, and has echoed its end. */
  leave(): void {
    this.isAtPrompt = false;
  }

  /** Takes note of text for the user, and gives it as it is to be sent. */
  pass(text: string): string {
    if (!this.repeats || text === '') return text;
    if (this.written !== undefined) {
      this.written += text;
      return text;
    }
    const { isAtPrompt } = this;
    this.isAtPrompt = false;
    this.isOwed = !isRepeating && endsLine(text);
    return isAtPrompt ? `\n${text}` : text;
  }

  /** Runs within an evaluation. */
  show(): void {
    const { user } = this;
    const { hooks, messages } = this.needs;
    const { source } = this;
    this.last = undefined;
    const prompt = source instanceof Closure ? this.evaluate(source) : source;
    this.isOwed = false;
    if (typeof prompt !== 'string' || user.state !== 'present') return;
    const isHooked = hooks.get(H_PRINT_PROMPT) !== 0;
    this.written = '';
    try {
      if (isHooked) vm.as(user.object, () => hooks.call(H_PRINT_PROMPT, user.object, [prompt]));
      else messages.tell(user.object, prompt);
      if (this.repeats && source === prompt && !isHooked) this.last = { source: prompt, text: this.written };
      this.finish(prompt, this.written);
    } finally {
      this.written = undefined;
    }
  }

  /** Shows the prompt again if text has come since. Runs between evaluations. */
  repeat(): void {
    const { last, user } = this;
    if (!this.isOwed || user.connection.input.isCharMode) return;
    if (last?.source === this.source) {
      user.connection.writeText(last.text);
      return this.finish(last.source, last.text);
    }
    isRepeating = true;
    user.evaluate(() => this.show());
    isRepeating = false;
  }

  saveState(): SavedPrompter {
    const { repeats, isAtPrompt, isOwed, last } = this;
    return { repeats, isAtPrompt, isOwed, last };
  }

  restoreState(saved: SavedPrompter): void {
    Object.assign(this, saved);
  }

  private get source(): Value {
    const { top } = this.user.inputs;
    if (top) return read(top.prompt);
    const own = read(this.user.prompt);
    const prompt = own === 0 ? this.needs.hooks.get(H_DEFAULT_PROMPT) : own;
    return prompt === 0 ? STANDARD_PROMPT : prompt;
  }

  /** Any object can give a prompt to input_to(), so an unbound one must not run as the user. */
  private evaluate(source: Closure): Value {
    const { object, inputs } = this.user;
    return read(vm.as(object, () => (inputs.top ? source.call([]) : callBound(source, object, []))));
  }

  private finish(prompt: string, text: string): void {
    this.isOwed = false;
    this.isAtPrompt = text !== '' && !endsLine(text);
    if (prompt !== '') this.user.negotiator.protocols?.markPrompt();
  }
}
