// What the extension asks of VS Code and of the language client, with stand-ins for both.
const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { test } = require('node:test');
const { compileFunction } = require('node:vm');

const ROOT = join(__dirname, '../../..');
const documentAt = (path) => ({ languageId: 'c', uri: { scheme: 'file', fsPath: join(ROOT, path) } });

async function activate(settings, { documents = [documentAt('mudlib/std/room.c')], fails = false } = {}) {
  const seen = { servers: [], errors: [], stops: 0 };
  const keep =
    (name) =>
    (...args) =>
      (seen[name] = args.at(-1));
  const vscode = {
    workspace: {
      workspaceFolders: [{ uri: { fsPath: ROOT } }],
      textDocuments: documents,
      getConfiguration: () => new Map(Object.entries({ path: 'mudlark', options: [], ...settings })),
      onDidOpenTextDocument: keep('open'),
      onDidChangeConfiguration: keep('configure'),
    },
    window: {
      activeTextEditor: { document: documents[0] },
      createOutputChannel: () => ({}),
      showErrorMessage: (text) => seen.errors.push(text),
    },
    languages: { setTextDocumentLanguage: (document, id) => (document.languageId = id) },
    commands: { registerCommand: keep('restart') },
    debug: {
      registerDebugConfigurationProvider: keep('provider'),
      registerDebugAdapterDescriptorFactory: keep('factory'),
    },
    DebugAdapterExecutable: Array,
  };
  class LanguageClient {
    constructor(_id, _name, server) {
      seen.servers.push(server);
    }
    start = () => (fails ? Promise.reject(new Error('ENOENT')) : undefined);
    isRunning = () => !fails;
    stop = async () => seen.stops++;
  }
  const modules = { vscode, 'vscode-languageclient/node': { LanguageClient } };
  const extension = {};
  const source = readFileSync(join(__dirname, '../extension.js'), 'utf8');
  compileFunction(source, ['exports', 'require'])(extension, (name) => modules[name] ?? require(name));
  await extension.activate({ subscriptions: [] });
  return seen;
}

test('starts the server with the options, and again when they change', async () => {
  const seen = await activate({ path: '${workspaceFolder}/bin/mudlark', options: ['--compat'] });
  const server = { command: join(ROOT, 'bin/mudlark'), args: ['lsp', '--compat'], options: { cwd: ROOT } };
  await seen.configure({ affectsConfiguration: () => true });
  assert.deepEqual([seen.servers, seen.stops], [[server, server], 1]);
});

test('starts no server for C', async () => {
  const seen = await activate({}, { documents: [documentAt('elsewhere/main.c')] });
  assert.equal(seen.servers.length, 0);
  await seen.open(documentAt('mudlib/std/room.c'));
  assert.equal(seen.servers.length, 1);
});

test('names the setting if the server does not start', async () => {
  assert.match((await activate({}, { fails: true })).errors[0], /"mudlark lsp" did not start.*mudlark\.path/);
});

test("takes the files of a mudlib for LPC, and leaves others and the user's choice alone", async () => {
  const documents = ['mudlib/std/room.c', 'mudlib/include/mudlib.h', 'elsewhere/main.c'].map(documentAt);
  const seen = await activate({}, { documents });
  documents[1].languageId = 'cpp';
  seen.open(documents[1]);
  assert.deepEqual(
    documents.map(({ languageId }) => languageId),
    ['lpc', 'cpp', 'c'],
  );
});

test('debugs the open test, or else the game', async () => {
  const inTest = await activate({ options: ['--compat'] }, { documents: [documentAt('a_test.c')] });
  const { request, program, args } = inTest.provider.resolveDebugConfiguration(undefined, {});
  assert.deepEqual([request, program, args], ['launch', join(ROOT, 'a_test.c'), ['--compat']]);
  const inRoom = await activate({}, { documents: [documentAt('a.c')] });
  assert.equal(inRoom.provider.resolveDebugConfiguration(undefined, {}).request, 'attach');
  assert.deepEqual(inRoom.factory.createDebugAdapterDescriptor({}), ['mudlark', ['debug'], { cwd: ROOT }]);
});
