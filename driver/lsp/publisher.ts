/** Decides when open files are checked: the one being typed in at once, and the others in a pause. */
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { diagnosticsOf } from './features/diagnostics.ts';
import type { Workspace } from './workspace/workspace.ts';

/** In milliseconds. The first lets the keys that have queued up arrive. */
const AFTER_KEY = 5;
const PAUSE = 300;

export class Publisher {
  private readonly changed = new Set<string>();
  private readonly affected = new Set<string>();
  private readonly published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly send: (diagnostics: PublishDiagnosticsParams) => void,
    private readonly report: (error: unknown) => void,
  ) {}

  /** Without a file, something has changed that any may depend on. */
  noteChange(file?: string): void {
    if (file !== undefined) this.changed.add(file);
    for (const open of this.workspace.documents.open.keys()) this.affected.add(open);
    this.workspace.programs.refresh();
    this.wait(this.changed.size > 0 ? AFTER_KEY : PAUSE);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private wait(delay: number): void {
    this.stop();
    this.timer = setTimeout(() => this.checkNext(), delay);
  }

  /** One compilation a turn, so that a key waits for no more than that. */
  private checkNext(): void {
    const { workspace } = this;
    const due = [...this.changed, ...this.affected];
    // Read alone, a header may seem full of errors.
    const isEarly = workspace.catalogue.isWorthWaitingFor;
    const file = due.find((each) => !isEarly || each.endsWith('.c') || workspace.isScript(each));
    if (file === undefined) return due.length > 0 ? this.wait(AFTER_KEY) : undefined;
    const wasChanged = this.changed.delete(file);
    if (!wasChanged && workspace.catchUp(file)) return this.wait(0);
    this.affected.delete(file);
    try {
      this.check(file, wasChanged);
    } catch (error) {
      this.report(error);
    }
    this.wait(wasChanged && this.changed.size === 0 ? PAUSE : 0);
  }

  private check(file: string, wasChanged: boolean): void {
    const document = this.workspace.documents.open.get(file);
    if (!document) return void this.published.delete(file);
    const diagnostics = diagnosticsOf(this.workspace, file, document.text);
    const summary = JSON.stringify(diagnostics);
    if (!wasChanged && this.published.get(file) === summary) return;
    this.published.set(file, summary);
    this.send({ uri: document.uri, version: document.version, diagnostics });
  }
}
