// What the game's systems cost: the CPU time of the commonest commands, in the crowd of crowd.js, against a build
// that has no attributes, positions, groups or abbreviations.
//
//     RELEASE_BIN=/path/to/an/earlier/bin/mudlark node test/bench/systems.js [apart]
import { beatOf, compareCrowds } from './crowd.js';

await compareCrowds(
  {
    'A step': { lines: (player) => beatOf(player).slice(1), answer: /Exits:/g },
    '`look`': { lines: () => ['look', 'look'], answer: /Exits:/g },
    '`say`': { lines: () => ['say Low water at six.', 'say So they say.'], answer: /You say/g },
    '`inventory`': { lines: () => ['i', 'inventory'], answer: /You carry/g },
    'A `drop` or a `get`': { lines: () => ['drop token', 'get token'], answer: /You (drop|take) a brass/g },
    'A `wear` or a `remove`': { lines: () => ['wear coat', 'remove coat'], answer: /You (put on|remove)/g },
  },
  1.5,
);
