// How long the language server takes from a key to its diagnostics, in the MorgenGrauen mudlib.
//   MG_MUDLIB=path node test/bench/lsp.js [ROUNDS]
import { setTimeout as sleep } from 'node:timers/promises';
import { Editor } from '../lsp/editor.js';
import { MORGENGRAUEN } from './morgengrauen.js';
import { figure, machine, median, MUDLARK, printHead, printRow, withDriver, words } from './support.js';

const TARGET = 200;
const OPTIONS = '-Msecure/master -E 1500000';
const ROUNDS = Number(process.argv[2] ?? 3);
/** A quick typist, in milliseconds. */
const BETWEEN_KEYS = 80;

const STATEMENT = 'if (this_player()) write(sprintf("%d", 1));';
const inFunction = (text) => text.indexOf('{', text.search(/\bcreate\(\)\s*\{/)) + 1;

/** Each stays open while the next is edited, so the later ones have files that depend on them. */
const CASES = [
  ['A room', 'doc/beispiele/misc/bspraum1.c', STATEMENT, inFunction],
  ['The player', 'std/player/base.c', STATEMENT, inFunction],
  ['Combat, which the player inherits', 'std/living/combat.c', STATEMENT, inFunction],
  [
    'A header that nearly all include',
    'sys/thing/properties.h',
    '#define TWICE(x) (2 * (x))',
    (text) => text.length,
  ],
];

async function timed(action) {
  const start = performance.now();
  const result = await action();
  return [performance.now() - start, result];
}

function expectClean(file, diagnostics) {
  const error = diagnostics.find(({ severity }) => severity === 1);
  if (error) throw new Error(`${file} should compile: ${error.message}`);
}

/** Types the line key by key, and takes it out again. */
async function typeLine(editor, file, line, start) {
  const times = [];
  let hasComplained = false;
  for (const [index, key] of [...`\n${line}\n`].entries()) {
    const [time, diagnostics] = await timed(() => editor.type(file, start + index, key));
    times.push(time);
    hasComplained ||= diagnostics.some(({ severity }) => severity === 1);
    await sleep(Math.max(0, BETWEEN_KEYS - time));
  }
  expectClean(file, editor.diagnostics.get(file));
  if (!hasComplained) throw new Error(`The half-typed line in ${file} drew no error.`);
  // A pause for thought, in which the server turns to the other open files.
  await sleep(350);
  const [time] = await timed(() => editor.type(file, start, '', line.length + 2));
  return [...times, time];
}

async function measure(mudlib) {
  const editor = new Editor(mudlib, { args: words(OPTIONS) });
  try {
    const [start] = await timed(
      async () => (await editor.initialize(), editor.ask('documentSymbol', 'sys/moving.h')),
    );
    printHead(
      'Typing in',
      'Lines',
      'Opening, ms',
      'Median key, ms',
      'Slowest key, ms',
      `Within ${TARGET} ms`,
    );
    for (const [title, file, line, placeIn] of CASES) {
      const [opening, diagnostics] = await timed(() => editor.edit(file));
      expectClean(file, diagnostics);
      const text = editor.textOf(file);
      const times = [];
      for (let round = 0; round < ROUNDS; round++)
        times.push(...(await typeLine(editor, file, line, placeIn(text))));
      const slowest = Math.max(...times);
      printRow(
        title,
        `${text.split('\n').length}`,
        opening,
        median(times),
        slowest,
        slowest <= TARGET ? 'yes' : 'NO',
      );
    }
    const room = CASES[0][1];
    const call = editor.textOf(room).indexOf('SetProp(');
    await editor.ask('hover', room, call);
    printHead('On SetProp() in the room', 'ms', 'Results');
    for (const method of ['hover', 'definition', 'completion', 'references']) {
      const [time, answer] = await timed(() =>
        editor.ask(method, room, call + 3, { context: { includeDeclaration: true } }),
      );
      printRow(method, time, `${answer.length ?? 1}`);
    }
    console.log(`\nThe server has started and read all sources after ${figure(start, ' ms')}.`);
  } finally {
    editor.child.kill();
  }
}

const source = process.env.MG_MUDLIB;
if (!source) throw new Error('Set MG_MUDLIB to the folder of the MorgenGrauen mudlib.');
console.log(machine());
await withDriver(MUDLARK, { source, options: OPTIONS, prepare: MORGENGRAUEN.prepare }, async (run) => {
  // The game's first start writes headers that most of its files include.
  await run.expect(/ready for users/);
  await run.stop();
  await measure(run.mudlib);
});
