/** Keeps the workspace in step with the editor and the disk. There is none until a mudlib has been found. */
import { dirname } from 'node:path';
import type { Connection } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { WorldConfig } from '../world/config.ts';
import { Publisher } from './publisher.ts';
import { pathOf } from './workspace/documents.ts';
import { Workspace } from './workspace/workspace.ts';

/** Gives the settings of the mudlib that one of the folders belongs to, or the reason why there is none. */
export type Locator = (folders: readonly string[]) => WorldConfig | string;

const WARNING = 2;
/** Not every editor tells of the files that others change. In milliseconds. */
const DISK_LOOK_INTERVAL = 30_000;

export class Session {
  workspace: Workspace | undefined = undefined;
  private publisher: Publisher | undefined = undefined;
  private lastWarning: string | undefined = undefined;
  private lastDiskLook = 0;

  constructor(
    private readonly connection: Connection,
    private readonly locate: Locator,
    private readonly folders: readonly string[],
    private readonly openDocuments: () => readonly TextDocument[],
  ) {}

  /** `path` is a file that the editor has opened, which may lie in a mudlib although its folders do not. */
  findMudlib(path?: string): void {
    if (this.workspace) return;
    const config = this.locate(path === undefined ? this.folders : [...this.folders, dirname(path)]);
    if (typeof config === 'string') return path === undefined ? undefined : this.warnOnce(config);
    const workspace = (this.workspace = new Workspace(config));
    this.publisher = new Publisher(
      workspace,
      (diagnostics) => void this.connection.sendDiagnostics(diagnostics),
      (error) => this.report(error),
    );
    this.connection.console.info(`The mudlib is ${workspace.documents.root}.`);
    this.warnOnce(workspace.mudlib.trouble?.message);
    this.scan();
    for (const document of this.openDocuments()) this.update(document);
  }

  update(document: TextDocument): void {
    const { uri } = document;
    const path = pathOf(uri);
    if (path === undefined) return;
    this.findMudlib(path);
    if (!this.workspace) return;
    const { documents } = this.workspace;
    const file = documents.nameOf(uri);
    if (file === undefined) return this.connection.console.info(`${path} is outside the mudlib.`);
    documents.set(file, document, document.getText());
    this.publisher?.noteChange(file);
  }

  close(uri: string): void {
    const file = this.workspace?.documents.nameOf(uri);
    if (file === undefined) return;
    this.workspace?.documents.close(file);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.publisher?.noteChange(file);
    this.noteDiskChanges([uri]);
  }

  noteDiskChanges(uris: readonly string[]): void {
    const { workspace } = this;
    if (!workspace)
      return this.findMudlib(
        this.openDocuments()
          .map(({ uri }) => pathOf(uri))
          .find(Boolean),
      );
    const files = uris.flatMap((uri) => workspace.documents.nameOf(uri) ?? []);
    for (const file of files) workspace.mudlib.forget(file);
    this.warnOnce(workspace.restartIfOutdated());
    this.publisher?.noteChange();
    void workspace.catalogue.update(files);
  }

  /** Before a request is answered. */
  refresh(): void {
    this.workspace?.programs.refresh();
    if (this.workspace && Date.now() - this.lastDiskLook > DISK_LOOK_INTERVAL) this.scan();
  }

  stop(): void {
    this.publisher?.stop();
  }

  warn(message: string): void {
    void this.connection.sendNotification('window/showMessage', { type: WARNING, message });
  }

  report(error: unknown): void {
    this.connection.console.error(`Driver bug: ${error instanceof Error ? error.stack : String(error)}`);
  }

  private scan(): void {
    this.lastDiskLook = Date.now();
    this.workspace?.catalogue
      .scan()
      .then(() => this.noteDiskChanges([]))
      .catch((error) => this.report(error));
  }

  private warnOnce(message: string | undefined): void {
    if (message !== undefined && message !== this.lastWarning) this.warn(message);
    this.lastWarning = message;
  }
}
