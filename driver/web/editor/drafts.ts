/** Unsaved text, kept in the browser so that it outlasts a reload or a crash. */

const VERSION = 1;

export interface Draft {
  readonly text: string;
  /** That of the file from which the text has grown. */
  readonly stamp: string;
}

export class Drafts {
  /** What the browser would not store lasts as long as the page. */
  private readonly unstored = new Map<string, Draft>();

  get areSafe(): boolean {
    return this.unstored.size === 0;
  }

  find(key: string): Draft | undefined {
    if (this.unstored.has(key)) return this.unstored.get(key);
    try {
      const { version, text, stamp } = JSON.parse(localStorage.getItem(key) ?? '{}') as Record<
        string,
        unknown
      >;
      return version === VERSION && typeof text === 'string' ? { text, stamp: String(stamp) } : undefined;
    } catch {
      return undefined;
    }
  }

  /** Undefined forgets it. */
  keep(key: string, draft: Draft | undefined): void {
    this.unstored.delete(key);
    try {
      if (draft) localStorage.setItem(key, JSON.stringify({ version: VERSION, ...draft }));
      else localStorage.removeItem(key);
    } catch {
      if (draft) this.unstored.set(key, draft);
    }
  }
}

export function draftKey(user: string, file: string): string {
  return `mudlark-draft ${location.pathname} ${user} ${file}`;
}
