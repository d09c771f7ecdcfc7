// The small LPC workloads, each in a driver of its own. A wrong checksum ends the run.
import {
  alternate,
  figure,
  FLUFFOS,
  here,
  LDMUD,
  MUDLARK,
  printHead,
  printRow,
  sum,
  timesPeer,
  withDriver,
} from './support.js';

const CHECKSUMS = {
  arrays: 80350596,
  call_other: 6900000,
  calls: 832040,
  commands: 2991000,
  compiling: 810,
  floats: 9307,
  integers: 261832,
  lambdas: 25004937786,
  mappings: 42578000,
  objects: 63000,
  regexps: 1135000,
  saving: 58660000,
  strings: 10572000,
};

export const WORKLOADS = Object.keys(CHECKSUMS);

const geometricMean = (numbers) => Math.exp(sum(numbers.map(Math.log)) / numbers.length);

/** The times of the first and of the best round, in milliseconds. */
function measure(driver, workload) {
  const setting =
    driver === FLUFFOS
      ? { source: here('fluffos'), options: `-f${workload}` }
      : { source: here('lpc'), options: `-Mmaster -E 2000000000 -f ${workload}` };
  return withDriver(driver, setting, async (run) => {
    const [, checksum, first, best] = await run.expect(/^BENCH \w+ (-?\d+) (\d+) (\d+)\n/m);
    if (Number(checksum) !== CHECKSUMS[workload])
      throw run.failure(`got the checksum ${checksum} for ${workload}, not ${CHECKSUMS[workload]}`);
    await run.ended;
    return { first: first / 1000, best: best / 1000 };
  });
}

/** The rows of targets against one peer. */
function targets(results, peer, name, least) {
  const times = (pick) => [MUDLARK, peer].map((driver) => figure(driver ? pick(driver) : undefined, ' ms'));
  const ratio = (workload, round = 'best') => results.get(workload).ratio(peer, round);
  const row = (title, workload, target, round = 'best') => [
    title,
    ...times((driver) => results.get(workload)?.of(driver, round)),
    ...timesPeer(workload && ratio(workload, round), target),
  ];
  const names = [...results.keys()].filter((workload) => workload !== 'compiling');
  function worstRow(title, target, round) {
    const worst = peer ? names.toSorted((a, b) => ratio(a, round) - ratio(b, round))[0] : undefined;
    return row(`${title} against ${name}${worst ? `: \`${worst}\`` : ''}`, worst, target, round);
  }
  const rows = [];
  if (names.length > 0) {
    rows.push(
      [
        `Geometric mean of ${names.length} workloads, against ${name}`,
        ...times((driver) =>
          geometricMean(names.map((workload) => results.get(workload).of(driver, 'best'))),
        ),
        ...timesPeer(peer ? geometricMean(names.map((workload) => ratio(workload))) : undefined, least.mean),
      ],
      worstRow('Worst workload', least.worst, 'best'),
    );
    if (least.first) rows.push(worstRow('Worst first round', least.first, 'first'));
  }
  if (least.compiling && results.has('compiling'))
    rows.push(row(`\`compiling\`, against ${name}`, 'compiling', least.compiling));
  return rows;
}

export async function workloads({ repeat, names }) {
  const peers = [LDMUD, FLUFFOS].filter(Boolean);
  printHead(
    'Workload',
    'Mudlark best ms',
    'first ms',
    ...peers.flatMap(({ name }) => [`${name} best ms`, 'first ms', 'Speed, best', 'first']),
  );
  const results = new Map();
  for (const workload of names) {
    const result = await alternate([MUDLARK, ...peers], repeat, (driver) => measure(driver, workload));
    results.set(workload, result);
    const times = (driver) => ['best', 'first'].map((round) => result.of(driver, round));
    const ratios = (peer) => ['best', 'first'].map((round) => figure(result.ratio(peer, round), 'x'));
    printRow(
      `\`${workload}\``,
      ...times(MUDLARK),
      ...peers.flatMap((peer) => [...times(peer), ...ratios(peer)]),
    );
  }
  return [
    ...targets(results, LDMUD, 'LDMud', { mean: 8, worst: 1.5, first: 1, compiling: 0.33 }),
    ...targets(results, FLUFFOS, 'FluffOS', { mean: 3, worst: 1 }),
  ];
}
