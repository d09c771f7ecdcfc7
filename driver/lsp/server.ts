/** The Language Server Protocol on stdin and stdout. */
import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type * as TextDocuments from 'vscode-languageserver-textdocument';
import type * as Protocol from 'vscode-languageserver/node';
import { Completer } from './features/completion.ts';
import { definitionAt } from './features/definition.ts';
import { hoverAt } from './features/hover.ts';
import { highlightsAt, referencesAt } from './features/references.ts';
import { prepareRename, Refusal, rename } from './features/rename.ts';
import { signatureAt } from './features/signature.ts';
import { flattened, outlineOf, symbolsMatching } from './features/symbols.ts';
import { Session } from './session.ts';
import type { Locator } from './session.ts';
import { pathOf } from './workspace/documents.ts';
import type { Spot, Workspace } from './workspace/workspace.ts';

const INCREMENTAL = 2;
const WATCHED_FILES = '**/*.{c,h,inc,lpc,prog,npc,conf}';

interface Question {
  readonly textDocument: Protocol.TextDocumentIdentifier;
  readonly position?: Protocol.Position;
}

function capabilitiesFor(client: Protocol.ClientCapabilities): Protocol.ServerCapabilities {
  return {
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: INCREMENTAL, save: { includeText: false } },
    definitionProvider: true,
    hoverProvider: true,
    completionProvider: { triggerCharacters: [...`>.:"</#'`], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: ['(', ','] },
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

/** For an editor that cannot take a parameter as offsets into the signature. */
function withPlainLabels(help: Protocol.SignatureHelp | null): Protocol.SignatureHelp | null {
  for (const { label, parameters = [] } of help?.signatures ?? [])
    for (const parameter of parameters)
      parameter.label = label.slice(...(parameter.label as [number, number]));
  return help;
}

class Server {
  private readonly connection: Protocol.Connection;
  private readonly texts: Protocol.TextDocuments<TextDocuments.TextDocument>;
  private session: Session | undefined = undefined;
  private client: Protocol.ClientCapabilities = {};

  constructor(
    private readonly protocol: typeof Protocol,
    { TextDocument }: typeof TextDocuments,
  ) {
    this.connection = protocol.createConnection(process.stdin, process.stdout);
    this.texts = new protocol.TextDocuments(TextDocument);
  }

  listen(locate: Locator, version: string): void {
    const { connection, texts } = this;
    connection.onInitialize(({ rootUri, rootPath, workspaceFolders, capabilities }) => {
      const uris = [rootUri, ...(workspaceFolders ?? []).map(({ uri }) => uri)];
      const folders = [...uris.map((uri) => uri && pathOf(uri)), rootPath, process.cwd()];
      this.client = capabilities;
      this.session = new Session(
        connection,
        locate,
        folders.flatMap((each) => each || []),
        () => texts.all(),
      );
      return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: 'mudlark', version } };
    });
    connection.onInitialized(() => {
      this.watchFiles();
      this.session?.findMudlib();
    });
    connection.onShutdown(() => this.session?.stop());
    connection.onDidChangeWatchedFiles(({ changes }) =>
      this.session?.noteDiskChanges(changes.map(({ uri }) => uri)),
    );
    texts.onDidChangeContent(({ document }) => this.session?.update(document));
    texts.onDidSave(({ document }) => this.session?.noteDiskChanges([document.uri]));
    texts.onDidClose(({ document }) => this.session?.close(document.uri));
    this.takeQuestions();
    texts.listen(connection);
    connection.listen();
  }

  private watchFiles(): void {
    if (!this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const { type } = this.protocol.DidChangeWatchedFilesNotification;
    // An editor that refuses is treated like one that cannot watch.
    this.connection.client.register(type, { watchers: [{ globPattern: WATCHED_FILES }] }).catch(() => {});
  }

  private takeQuestions(): void {
    const { connection } = this;
    const completer = new Completer();
    connection.onDefinition((question) => this.answer(question, definitionAt));
    connection.onHover((question) => this.answer(question, hoverAt));
    connection.onDocumentHighlight((question) => this.answer(question, highlightsAt));
    connection.onCompletion((question) => this.answer(question, (...spot) => completer.complete(...spot)));
    connection.onCompletionResolve((item) => completer.resolve(item));
    connection.onSignatureHelp(async (question) => {
      const help = await this.answer(question, signatureAt);
      const { parameterInformation } = this.client.textDocument?.signatureHelp?.signatureInformation ?? {};
      return parameterInformation?.labelOffsetSupport ? help : withPlainLabels(help);
    });
    connection.onDocumentSymbol(async (question) => {
      const outline = await this.answer(question, (workspace, { file, text }) =>
        outlineOf(workspace, file, text),
      );
      const takesTree = this.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return takesTree ? outline : flattened(outline ?? [], question.textDocument.uri);
    });
    connection.onWorkspaceSymbol(async ({ query }) => {
      const workspace = this.session?.workspace;
      await workspace?.catalogue.settled;
      return workspace ? symbolsMatching(workspace, query) : [];
    });
    connection.onReferences((question, token) =>
      this.answer(question, (workspace, spot) =>
        referencesAt(
          workspace,
          spot,
          question.context?.includeDeclaration ?? true,
          this.pausing(workspace, token),
        ),
      ),
    );
    connection.onPrepareRename((question) => this.answer(question, prepareRename));
    connection.onRenameRequest((question, token) =>
      this.answer(question, async (workspace, spot) => {
        const { edit, warning } = await rename(
          workspace,
          spot,
          question.newName,
          this.pausing(workspace, token),
        );
        if (warning) this.session?.warn(warning);
        return edit;
      }),
    );
  }

  /** A long search ends when it is cancelled, and when the text changes under it. */
  private pausing({ documents }: Workspace, token: Protocol.CancellationToken): { pause(): Promise<void> } {
    const { ResponseError, LSPErrorCodes } = this.protocol;
    const { revision } = documents;
    return {
      async pause() {
        await nextTurn();
        if (token.isCancellationRequested)
          throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
        if (documents.revision !== revision)
          throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed meanwhile.');
      },
    };
  }

  /** Null for a file outside the mudlib. */
  private async answer<Result>(
    { textDocument: { uri }, position = { line: 0, character: 0 } }: Question,
    feature: (workspace: Workspace, spot: Spot) => Result | Promise<Result>,
  ): Promise<Result | null> {
    const { ResponseError, ErrorCodes, LSPErrorCodes } = this.protocol;
    const { session } = this;
    if (!session)
      throw new ResponseError(ErrorCodes.ServerNotInitialized, 'The server has not been initialized.');
    session.findMudlib(pathOf(uri));
    const { workspace } = session;
    const file = workspace?.documents.nameOf(uri);
    if (!workspace || file === undefined) return null;
    const { catalogue, documents } = workspace;
    const asked = documents.open.get(file)?.text;
    await catalogue.firstScan();
    if (documents.open.get(file)?.text !== asked)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed meanwhile.');
    session.refresh();
    const text = workspace.textOf(file);
    if (text === undefined) return null;
    try {
      return await feature(workspace, { file, text, offset: documents.offsetOf(file, text, position) });
    } catch (error) {
      if (error instanceof Refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
      if (!(error instanceof ResponseError)) session.report(error);
      throw error;
    }
  }
}

/** The process ends when the editor says so, or goes away. */
export function serveEditor(locate: Locator, version: string): void {
  const require = createRequire(import.meta.url);
  const protocol = require('vscode-languageserver/node') as typeof Protocol;
  new Server(protocol, require('vscode-languageserver-textdocument') as typeof TextDocuments).listen(
    locate,
    version,
  );
}
