/** Counts what an import has made, and what has no counterpart in the game. */

const MOST_NAMES = 12;

function count(counts: Map<string, number>, name: string, amount = 1): void {
  counts.set(name, (counts.get(name) ?? 0) + amount);
}

export class Tally {
  private readonly madeCounts = new Map<string, number>();
  private readonly lacking = new Map<string, Map<string, number>>();

  /** `noun` takes an s in the plural. */
  made(noun: string, amount = 1): void {
    count(this.madeCounts, noun, amount);
  }

  lacks(kind: string, name: string): void {
    const names = this.lacking.get(kind) ?? new Map<string, number>();
    count(names, name.slice(0, 60));
    this.lacking.set(kind, names);
  }

  describeMade(): string {
    const made = [...this.madeCounts].filter(([, amount]) => amount > 0);
    return (
      made.map(([noun, amount]) => `${amount} ${noun}${amount === 1 ? '' : 's'}`).join(', ') || 'nothing'
    );
  }

  /** One line for each kind, with the most frequent first. */
  describeLacking(): string[] {
    return [...this.lacking.keys()].sort().map((kind) => {
      const names = [...(this.lacking.get(kind) ?? [])].sort((one, other) => other[1] - one[1]);
      const shown = names
        .slice(0, MOST_NAMES)
        .map(([name, amount]) => (amount > 1 ? `${name} (${amount})` : name));
      const more = names.length > MOST_NAMES ? `, and ${names.length - MOST_NAMES} more` : '';
      return `${kind}: ${shown.join(', ')}${more}`;
    });
  }
}
