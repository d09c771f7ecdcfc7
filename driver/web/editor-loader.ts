/** Hands the messages of Mudlark.Edit to the editor, which is loaded for the first. Players never need it. */
import type * as Bundle from './editor/editor.ts';

export class EditorLoader {
  private editor: Promise<Bundle.Editor | undefined> | undefined;
  private failures = 0;

  constructor(private readonly host: Bundle.EditorHost) {}

  receive(name: string, data: unknown): void {
    if (/^mudlark\.edit\./i.test(name))
      void (this.editor ??= this.load()).then((editor) => editor?.receive(name, data));
  }

  disconnect(): void {
    void this.editor?.then((editor) => editor?.disconnect());
  }

  private async load(): Promise<Bundle.Editor | undefined> {
    // A browser remembers that an address has failed.
    const url = new URL(`editor.js${this.failures ? `?${this.failures}` : ''}`, import.meta.url);
    try {
      const { Editor } = (await import(url.href)) as typeof Bundle;
      return new Editor(this.host);
    } catch {
      this.failures++;
      this.host.note('\nThe editor cannot be loaded. Try again, or reload the page.');
      return (this.editor = undefined);
    }
  }
}
