/** What waits for a user's next line in place of the command parser: `input_to()`s and editors. */
import { INPUT_IGNORE_BANG } from '../../constants/input-to.ts';
import { apply } from '../../runtime/calls.ts';
import { calleeOf } from '../../runtime/closure.ts';
import type { Closure } from '../../runtime/closure.ts';
import type { Self } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { Value } from '../../values/value.ts';

export interface InputHandler {
  /** The object whose function is waiting, if there is one. */
  readonly object: Self | undefined;
  /** INPUT_NOECHO, INPUT_CHARMODE, INPUT_NO_TELNET and INPUT_IGNORE_BANG. */
  readonly flags: number;
  /** A string, a closure, or 0 for none. */
  readonly prompt: Value;
  /** False for a handler that takes itself off the stack when it is done. */
  readonly isForOneLine: boolean;
  receive(line: string): void;
  /** The connection has ended. */
  abandon(): void;
  saveState(): { readonly kind: string };
}

export interface SavedInputTo extends Pick<
  InputTo,
  'callback' | 'extras' | 'flags' | 'prompt' | 'evaluation'
> {
  readonly kind: 'input_to';
  readonly caller: Self;
}

export class InputTo implements InputHandler {
  readonly isForOneLine = true;

  constructor(
    private readonly caller: Self,
    readonly callback: string | Closure,
    readonly extras: readonly Value[],
    readonly flags: number,
    readonly prompt: Value,
    /** The evaluation in which it went on top of the stack, or -1 if it was appended. */
    readonly evaluation: number,
  ) {}

  get object(): Self {
    const { callback } = this;
    return typeof callback === 'string' ? this.caller : (calleeOf(callback) ?? this.caller);
  }

  receive(line: string): void {
    const { callback, object } = this;
    const args = [line, ...this.extras];
    if (object.destructed) return;
    vm.as(object, () =>
      typeof callback === 'string' ? apply(object, callback, args, 'driver') : callback.call(args),
    );
  }

  abandon(): void {}

  saveState(): SavedInputTo {
    const { caller, callback, extras, flags, prompt, evaluation } = this;
    return { kind: 'input_to', caller, callback, extras, flags, prompt, evaluation };
  }

  static restored({ caller, callback, extras, flags, prompt, evaluation }: SavedInputTo): InputTo {
    return new InputTo(caller, callback, extras, flags, prompt, evaluation);
  }
}

export class InputStack {
  /** The last one gets the next line. */
  readonly handlers: InputHandler[] = [];

  get top(): InputHandler | undefined {
    return this.handlers.length > 0 ? this.handlers[this.handlers.length - 1] : undefined;
  }

  /** The handler that gets lines which begin with `!`, if any does. */
  get bangTaker(): InputHandler | undefined {
    return this.handlers.findLast((handler) => handler.flags & INPUT_IGNORE_BANG);
  }

  /** Oldest first. */
  inputTos(): InputTo[] {
    return this.handlers.filter((handler) => handler instanceof InputTo);
  }

  remove(handler: InputHandler): void {
    const index = this.handlers.lastIndexOf(handler);
    if (index >= 0) this.handlers.splice(index, 1);
  }
}
