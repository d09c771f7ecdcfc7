/** What was printed, typed and heard in a test, in its order. */

/** A long game keeps about this many of its last characters. */
const LONGEST = 1 << 20;
const COLOURS = /\x1b\[[\d;]*m/g;

export class Transcript {
  private kept = '';
  private lastSource: number | undefined = undefined;

  get text(): string {
    return this.kept.replace(COLOURS, '').replace(/[^\n]$/, '$&\n');
  }

  /** The lines of a client begin with its number. */
  add(text: string, client?: number): void {
    if (text === '') return;
    if (this.kept.length > 2 * LONGEST) this.kept = this.kept.slice(-LONGEST);
    const label = client === undefined ? '' : `${client}| `;
    const isInLine = this.kept !== '' && !this.kept.endsWith('\n');
    const start = !isInLine ? label : client === this.lastSource ? '' : `\n${label}`;
    this.kept += start + text.replace(/\n(?!$)/g, `\n${label}`);
    this.lastSource = client;
  }
}
