/**
 * The names that a client gives for TTYPE, one for each question.
 *
 * A MUD client names itself, then its terminal, then gives its MTTS bits. A terminal lists what it can emulate and
 * switches to each name as it gives it (RFC 1091), so it must be asked on until it is back at the first.
 */
const MOST_QUESTIONS = 16;
const LONGEST_NAME = 64;
const MTTS = /^MTTS +(\d{1,9})$/i;
const TERMINAL = /^(ansi|xterm|vt\d|dec-|ibm-|linux|screen|tmux|rxvt)/i;

export interface Terminal {
  readonly client: string;
  readonly type: string;
  readonly mtts: number;
}

export type SavedNames = Record<'wantsMore' | 'names' | 'mtts' | 'answers' | 'hasSeenEnd', unknown>;

export class TerminalNames {
  /** Whether the client is to be asked for a name, or has been and has not answered. */
  wantsMore = true;
  private readonly names: string[] = [];
  private mtts: number | undefined = undefined;
  private answers = 0;
  private hasSeenEnd = false;

  get terminal(): Terminal | undefined {
    const { names, mtts } = this;
    if (this.answers === 0) return undefined;
    const [client = '', second = client] = names;
    return { client, type: mtts === undefined && TERMINAL.test(client) ? client : second, mtts: mtts ?? 0 };
  }

  saveState(): SavedNames {
    const { wantsMore, names, mtts, answers, hasSeenEnd } = this;
    return { wantsMore, names, mtts, answers, hasSeenEnd };
  }

  restoreState(saved: SavedNames): void {
    Object.assign(this, saved);
  }

  /** Takes an answer. False if it tells nothing new. */
  add(given: string): boolean {
    const name = given
      .slice(0, LONGEST_NAME)
      .replace(/[^ -~]/g, '')
      .trim();
    const bits = MTTS.exec(name)?.[1];
    const place = this.names.findIndex((known) => known.toUpperCase() === name.toUpperCase());
    if (bits !== undefined) this.mtts = Number(bits);
    else if (place < 0) this.names.push(name);
    // The last name comes twice. A client of RFC 930 cannot go back, and gives it a third time.
    const isDone = bits !== undefined || place === 0 || (place > 0 && this.hasSeenEnd);
    this.hasSeenEnd ||= place > 0;
    this.wantsMore = ++this.answers < MOST_QUESTIONS && !isDone;
    return place < 0;
  }
}
