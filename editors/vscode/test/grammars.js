// The grammars, in the engine that VS Code uses.
const assert = require('node:assert/strict');
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { test } = require('node:test');
const oniguruma = require('vscode-oniguruma');
const { INITIAL, Registry } = require('vscode-textmate');

const MUDLIB = join(__dirname, '../../../mudlib');

const registry = new Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
    .then(() => oniguruma),
  loadGrammar: async (scope) => require(`../syntaxes/${scope.split('.')[1]}.json`),
});

/** Each token's text with its innermost scope, and how many constructs are open at the end. */
async function read(language, text) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  let state = INITIAL;
  const tokens = text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => [
      line.slice(startIndex, endIndex).trim(),
      scopes.at(-1),
    ]);
  });
  return { tokens, depth: state.depth };
}

const CASES = {
  lpc: [
    ['#include <mudlib.h>', '<mudlib.h>', 'string'],
    ['#define TWICE(x) 2', 'TWICE', 'entity.name.function.preprocessor'],
    ['private nosave mapping ways;', 'nosave', 'storage.modifier'],
    ['struct point p;', 'point', 'entity.name.type'],
    ["map(all, #'size); int a;", "#'size", 'entity.name.function.closure'],
    ["({ #'+, 'a, 'b }); int a;", "'b", 'constant.other.symbol'],
    [`c == '"'; int a;`, 'int', 'storage.type'],
    ["c == '\\''; int a;", 'int', 'storage.type'],
    ['"open\nint a;', 'int', 'storage.type'],
    ['"goes \\\non" int', 'on', 'string'],
    ['// goes \\\non\nint a;', 'on', 'comment'],
    ['// ends\nint a;', 'int', 'storage.type'],
    ['/* a\nint */', 'int', 'comment'],
    ['all[1..2]', '..', 'keyword.operator'],
    ['(: $1 :)', '$1', 'variable.parameter'],
    ['größe(1)', 'größe', 'entity.name.function'],
  ],
  mobprog: [
    ['* note', '* note', 'comment'],
    ['>mobile\nshort a parrot', 'a parrot', 'string'],
    ['>mobile\nshort a\n>greet 100\nif not ispc $n', 'ispc', 'support.function'],
    ['  mob delay 5', 'delay', 'support.function'],
    ['say If you like, $n', '$n', 'variable'],
  ],
  athena: [
    ['town/quay\tscript\tthe ferryman\t0,{', 'the ferryman', 'entity.name.type'],
    ['function  script  F_Count  {', 'F_Count', 'entity.name.type'],
    ['OnInit:', 'OnInit', 'entity.name.label'],
    ['  mes "a";', 'mes', 'entity.name.function'],
    ['  set .@name$, 1;', '.@name$', 'variable'],
    ['  close;', 'close', 'keyword.control'],
  ],
};

for (const [language, cases] of Object.entries(CASES))
  for (const [text, part, scope] of cases)
    test(`${language}: ${part} in ${JSON.stringify(text)} is ${scope}`, async () => {
      const { tokens } = await read(language, text);
      assert.ok(tokens.find(([each]) => each === part)?.[1].startsWith(scope), JSON.stringify(tokens));
    });

test('no string or comment of the shipped game stays open', async () => {
  const files = readdirSync(MUDLIB, { recursive: true }).filter((name) => /\.(c|h|npc)$/.test(name));
  assert.ok(files.length > 100);
  for (const file of files) {
    const { depth } = await read(
      file.endsWith('.npc') ? 'athena' : 'lpc',
      readFileSync(join(MUDLIB, file), 'utf8'),
    );
    assert.equal(depth, 1, file);
  }
});
