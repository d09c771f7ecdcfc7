// Starts `mudlark lsp` and `mudlark debug`, and has the .c and .h files of a mudlib taken for LPC.
const { existsSync } = require('node:fs');
const { dirname, join, resolve } = require('node:path');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const LANGUAGES = ['lpc', 'mobprog', 'athena'];
const MASTERS = ['secure/master.c', 'obj/master.c'];

let client;
let lastStart = Promise.resolve();

const setting = (name) => vscode.workspace.getConfiguration('mudlark').get(name);
const workspaceFolder = () => vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;

/** The program and arguments that run a command of Mudlark. */
function commandLine(...args) {
  const path = setting('path').replaceAll('${workspaceFolder}', () => workspaceFolder() ?? '.');
  if (!/[/\\]/.test(path)) return [path, args];
  const file = resolve(workspaceFolder() ?? '.', path);
  // Windows cannot start a script by itself.
  return process.platform === 'win32' ? ['node', [file, ...args]] : [file, args];
}

function isInMudlib(path) {
  const folder = dirname(path);
  return (
    folder !== path && (MASTERS.some((master) => existsSync(join(folder, master))) || isInMudlib(folder))
  );
}

/** C keeps its files everywhere else. */
function claim(document) {
  const { scheme, fsPath } = document.uri;
  if (scheme === 'file' && document.languageId !== 'lpc' && /\.(c|h|inc)$/.test(fsPath) && isInMudlib(fsPath))
    return vscode.languages.setTextDocumentLanguage(document, 'lpc');
}

async function stop() {
  const old = client;
  client = undefined;
  if (old?.isRunning()) await old.stop().catch(() => {});
}

async function start(outputChannel) {
  await stop();
  const [command, args] = commandLine('lsp', ...setting('options'));
  const documentSelector = LANGUAGES.map((language) => ({ scheme: 'file', language }));
  const server = { command, args, options: { cwd: workspaceFolder() } };
  client = new LanguageClient('mudlark', 'Mudlark', server, { documentSelector, outputChannel });
  try {
    await client.start();
  } catch {
    void vscode.window.showErrorMessage(
      `"${[command, ...args].join(' ')}" did not start. Check the settings mudlark.path and mudlark.options.`,
    );
  }
}

/** F5 without a launch.json runs the open test, or else attaches to the game. */
function resolveDebugConfiguration(folder, given) {
  const file = vscode.window.activeTextEditor?.document.uri.fsPath;
  const fallback = file?.endsWith('_test.c')
    ? { type: 'mudlark', request: 'launch', name: 'This test', program: file }
    : { type: 'mudlark', request: 'attach', name: 'The game' };
  const configuration = {
    cwd: folder?.uri.fsPath ?? workspaceFolder(),
    ...(given.request ? given : fallback),
  };
  if (configuration.request === 'launch') configuration.args = [...setting('options'), ...(given.args ?? [])];
  return configuration;
}

function createDebugAdapterDescriptor(session) {
  const cwd = session.workspaceFolder?.uri.fsPath ?? workspaceFolder();
  return new vscode.DebugAdapterExecutable(...commandLine('debug'), { cwd });
}

exports.activate = async (context) => {
  const output = vscode.window.createOutputChannel('Mudlark');
  const restart = () => (lastStart = lastStart.then(() => start(output)));
  const seen = new WeakSet();
  let isWanted = false;
  async function onOpen(document) {
    // A change of language opens a document anew, and the user's own choice is to stand.
    const isNew = !seen.has(document);
    seen.add(document);
    if (isNew) await claim(document);
    if (isWanted || !LANGUAGES.includes(document.languageId)) return;
    isWanted = true;
    await restart();
  }
  context.subscriptions.push(
    output,
    vscode.workspace.onDidOpenTextDocument(onOpen),
    vscode.workspace.onDidChangeConfiguration(
      (change) => isWanted && change.affectsConfiguration('mudlark') && restart(),
    ),
    vscode.commands.registerCommand('mudlark.restart', restart),
    vscode.debug.registerDebugConfigurationProvider('mudlark', { resolveDebugConfiguration }),
    vscode.debug.registerDebugAdapterDescriptorFactory('mudlark', { createDebugAdapterDescriptor }),
  );
  await Promise.all(vscode.workspace.textDocuments.map(onOpen));
};

exports.deactivate = () => lastStart.then(stop);
