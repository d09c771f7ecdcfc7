// What keeping every change costs: the CPU time of a step and of a `get` or `drop`, in the crowd of crowd.js.
//
//     RELEASE_BIN=/path/to/an/earlier/bin/mudlark npm run bench:keeping [-- apart]
import { beatOf, compareCrowds } from './crowd.js';

await compareCrowds(
  {
    'A step': { lines: (player) => beatOf(player).slice(1), answer: /Exits:/g },
    'A `drop` or a `get`': { lines: () => ['drop token', 'get token'], answer: /You (drop|take) a brass/g },
  },
  1.2,
);
