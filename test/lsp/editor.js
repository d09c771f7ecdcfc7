// An editor's side of the protocol, for the tests and the benchmark.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

const MUDLARK = fileURLToPath(new URL('../../bin/mudlark', import.meta.url));

const CAPABILITIES = {
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

export function positionOf(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export function offsetOf(text, { line, character }) {
  const before = text.split(/(?<=\n|\r(?!\n))/).slice(0, line);
  return before.join('').length + character;
}

export class Editor {
  /** What the server has shown to the user, logged, and printed. */
  messages = [];
  log = [];
  stdout = '';
  stderr = '';
  /** The newest diagnostics of each file. */
  diagnostics = new Map();
  #documents = new Map();
  #waiting = new Map();
  #version = 0;

  constructor(mudlib, { args = [], cwd = mudlib, nodeFlags = [] } = {}) {
    this.mudlib = mudlib;
    this.child = spawn(process.execPath, [...nodeFlags, MUDLARK, 'lsp', ...args], { cwd });
    this.exitCode = once(this.child, 'close').then(([code]) => code);
    this.child.stdout.on('data', (data) => (this.stdout += data.toString('latin1')));
    this.child.stderr.on('data', (data) => (this.stderr += data));
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification('window/showMessage', ({ message }) => this.messages.push(message));
    this.connection.onNotification('window/logMessage', ({ message }) => this.log.push(message));
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) => {
      this.diagnostics.set(this.nameOf(uri), diagnostics);
      this.#waiting.get(version)?.(diagnostics);
      this.#waiting.delete(version);
    });
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  async initialize({ root = this.mudlib, capabilities = CAPABILITIES } = {}) {
    const rootUri = root && pathToFileURL(root).href;
    const answer = await this.connection.sendRequest('initialize', {
      processId: null,
      rootUri,
      capabilities,
    });
    await this.connection.sendNotification('initialized', {});
    return answer.capabilities;
  }

  uriOf(file) {
    return pathToFileURL(join(this.mudlib, file)).href;
  }

  nameOf(uri) {
    return relative(this.mudlib, fileURLToPath(uri));
  }

  textOf(file) {
    return this.#documents.get(file) ?? readFileSync(join(this.mudlib, file), 'utf8');
  }

  notify(method, file, more = {}) {
    const textDocument = { uri: this.uriOf(file), ...more.textDocument };
    return this.connection.sendNotification(`textDocument/${method}`, { ...more, textDocument });
  }

  /** Opens the file, or replaces its text. Gives the diagnostics that follow. */
  edit(file, text = this.textOf(file)) {
    if (this.#documents.has(file)) return this.#change(file, text, { text });
    const version = ++this.#version;
    this.#documents.set(file, text);
    void this.notify('didOpen', file, { textDocument: { version, languageId: 'lpc', text } });
    return this.#diagnosticsOf(version);
  }

  /** Replaces a stretch, as a key does. */
  type(file, offset, inserted, removed = 0) {
    const text = this.textOf(file);
    const range = { start: positionOf(text, offset), end: positionOf(text, offset + removed) };
    const changed = text.slice(0, offset) + inserted + text.slice(offset + removed);
    return this.#change(file, changed, { range, text: inserted });
  }

  close(file) {
    this.#documents.delete(file);
    return this.notify('didClose', file);
  }

  ask(method, file, offset = 0, more = {}) {
    const position = positionOf(this.textOf(file), offset);
    const textDocument = { uri: this.uriOf(file) };
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument, position, ...more });
  }

  async quit() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    return this.exitCode;
  }

  #change(file, text, change) {
    const version = ++this.#version;
    this.#documents.set(file, text);
    void this.notify('didChange', file, { textDocument: { version }, contentChanges: [change] });
    return this.#diagnosticsOf(version);
  }

  #diagnosticsOf(version) {
    return new Promise((resolve) => this.#waiting.set(version, resolve));
  }
}
