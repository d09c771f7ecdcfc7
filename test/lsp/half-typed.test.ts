/** Whatever is in the editor, each feature answers, and agrees with the game's compiler on whether it compiles. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileProgram } from '../../driver/compiler/compile.ts';
import { Completer } from '../../driver/lsp/features/completion.ts';
import { definitionAt } from '../../driver/lsp/features/definition.ts';
import { diagnosticsOf } from '../../driver/lsp/features/diagnostics.ts';
import { hoverAt } from '../../driver/lsp/features/hover.ts';
import { highlightsAt } from '../../driver/lsp/features/references.ts';
import { signatureAt } from '../../driver/lsp/features/signature.ts';
import { outlineOf } from '../../driver/lsp/features/symbols.ts';
import { Workspace } from '../../driver/lsp/workspace/workspace.ts';
import { defaultConfig } from '../../driver/world/config.ts';
import { temporaryLib } from './support.ts';

const FILE = 'area/new.c';
const PROGRAM = `#include <lib.h>
inherit ROOM;
#define ADD(a, b) ((a) + (b))
struct line (point) { int length; };
private mapping ways = ([ "n": 1; 2 ]);
#if defined(ROOM)
int sum(int *all, int more = 1) {
    object cave = load_object(CAVE);
    struct line l = (<line> x: 1, length: 2);
    foreach (int each: all) more += ADD(each, l.length);
    switch (more) { case 1: return cave->depth(l->x); default: break; }
    call_out("sum", 1, map(all, (: $1 + more :)), #'sum);
    return funcall(function int(int a) { return a; }, catch(room::create()));
}
#endif
`;
const KEYS = [
  ...'(){}[]<>;,.:"\'#*\n\\😀',
  '->',
  '::',
  '(:',
  '/*',
  "#'",
  'int ',
  'struct ',
  'ADD(',
  '\n#define ',
  '\n#include ',
];

test('any slip of the hand gets answers', () => {
  const workspace = new Workspace({ ...defaultConfig(), mudlib: temporaryLib() });
  const { mudlib, documents, programs } = workspace;
  const slip = fc.tuple(
    fc.nat(PROGRAM.length),
    fc.constantFrom(0, 1, 3, 12, 999),
    fc.constantFrom('', ...KEYS),
  );
  const property = fc.property(fc.array(slip, { minLength: 1, maxLength: 2 }), (slips) => {
    let [text, offset] = [PROGRAM, 0];
    for (const [at, removed, key] of slips) {
      text = text.slice(0, at) + key + text.slice(at + removed);
      offset = Math.min(at + key.length, text.length);
    }
    documents.set(FILE, { uri: 'file:///new.c', version: 1, languageId: 'lpc' }, text);
    programs.refresh();
    const errors = diagnosticsOf(workspace, FILE, text).filter(({ severity }) => severity === 1);
    expect(JSON.stringify(errors)).not.toMatch(/Driver bug|null|:-1/);
    const program = mudlib.run(() =>
      compileProgram({ name: FILE, text }, mudlib.world.compilation.host(FILE)),
    );
    expect(errors.length === 0).toBe(program !== undefined);
    const spot = { file: FILE, text, offset };
    new Completer().complete(workspace, spot);
    for (const feature of [definitionAt, hoverAt, signatureAt, highlightsAt]) feature(workspace, spot);
    for (const { name, range, selectionRange } of outlineOf(workspace, FILE, text)) {
      const order = [range.start, selectionRange.start, selectionRange.end, range.end].map(
        ({ line, character }) => line * 1000 + character,
      );
      expect(order, name).toEqual(order.toSorted((a, b) => a - b));
    }
  });
  fc.assert(property, { seed: 18, numRuns: 300, examples: [[[[0, 0, '']]]] });
});
