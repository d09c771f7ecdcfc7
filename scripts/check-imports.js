// Fails when a folder of the driver imports one that the architecture puts above it, and on what is too much to
// understand at once: a large circle of imports, or a crowded folder.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

const LARGEST_CIRCLE = 4;
const LARGEST_FOLDER = 20;
/** A language's values, calls and syntax are defined in terms of each other. */
const UNLIMITED = ['values', 'runtime', 'compiler'];
/** It has one file for each header in sys/, which is flat. */
const HEADERS = 'driver/constants';

const core = ['constants', 'values', 'runtime'];
const used = [...core, 'compiler', 'net', 'store', 'services'];
const mayImport = {
  constants: [],
  values: ['constants'],
  runtime: ['constants', 'values'],
  compiler: core,
  net: ['constants'],
  store: [],
  services: ['constants'],
  web: ['constants', 'net'],
  manual: ['constants'],
  world: used,
  efuns: [...used, 'world', 'manual'],
  debugger: [...used, 'world', 'efuns', 'admin'],
  admin: [...used, 'world', 'efuns'],
  testing: [...used, 'world', 'efuns', 'admin', 'debugger'],
  lsp: [...used, 'world', 'efuns', 'admin', 'manual'],
  sftp: [...used, 'world'],
  supervisor: ['net', 'services', 'admin'],
  importer: [],
  cli: [
    'importer',
    ...used,
    'world',
    'efuns',
    'admin',
    'supervisor',
    'debugger',
    'testing',
    'lsp',
    'sftp',
    'manual',
  ],
};

const layerOf = (file) => file.split('/')[1];

/** Files by their path from the root, and packages by their name. Imports of types count. */
function importsOf(file) {
  return [...readFileSync(file, 'utf8').matchAll(/(?:from|import)\s*\(?'([^']+)'/g)].map(([, target]) =>
    target.startsWith('.') ? posix.join(posix.dirname(file), target) : target,
  );
}

function wrongWays(file, targets) {
  const layer = layerOf(file);
  return targets.flatMap((target) => {
    if (layer === 'compiler' && /^node:(fs|net|child_process)/.test(target))
      return `${file}: the compiler does no I/O, but imports ${target}`;
    const imported = target.startsWith('driver/') ? layerOf(target) : layer;
    if (imported === layer || mayImport[layer]?.includes(imported)) return [];
    return `${file}: ${layer} may not import ${imported}`;
  });
}

/** The strongly connected components: in each, every file leads to every other. */
function circlesOf(graph) {
  const reach = new Map();
  for (const [file, targets] of graph) {
    const reached = new Set(targets);
    for (const each of reached) for (const next of graph.get(each) ?? []) reached.add(next);
    reach.set(file, reached);
  }
  const files = [...graph.keys()];
  return files.flatMap((file) => {
    const circle = files.filter((other) => reach.get(file).has(other) && reach.get(other).has(file));
    return circle[0] === file ? [circle] : [];
  });
}

function largeCircles(graph) {
  return circlesOf(graph)
    .filter((circle) => circle.length > LARGEST_CIRCLE)
    .map(
      (circle) =>
        `${circle.length} files import each other in a circle; the limit is ${LARGEST_CIRCLE}:\n  ${circle.join('\n  ')}`,
    );
}

function crowdedFolders(files) {
  const counts = new Map();
  for (const folder of files.map(posix.dirname)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  return [...counts]
    .filter(([folder, count]) => count > LARGEST_FOLDER && folder !== HEADERS)
    .map(([folder, count]) => `${folder} has ${count} files; the limit is ${LARGEST_FOLDER}`);
}

const imports = readdirSync('driver', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => posix.join('driver', ...name.split(sep)))
  .sort()
  .map((file) => [file, importsOf(file)]);
const limited = new Map(imports.filter(([file]) => !UNLIMITED.includes(layerOf(file))));

const faults = [
  ...imports.flatMap(([file, targets]) => wrongWays(file, targets)),
  ...largeCircles(limited),
  ...crowdedFolders([...limited.keys()]),
];
console.log(faults.length ? faults.join('\n') : 'Imports run one way.');
process.exit(faults.length ? 1 : 0);
