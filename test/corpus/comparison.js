// Groups the differences between two drivers' outcomes by their cause.

const KINDS = {
  refused: 'LDMud loads it, Mudlark refuses it',
  failsHere: 'Its creation fails only on Mudlark',
  failsThere: 'Its creation fails only on LDMud',
  warnsThere: 'Only LDMud warns',
  warnsHere: 'Only Mudlark warns',
  call: 'A call gives another result',
  accepted: 'LDMud refuses it, Mudlark loads it',
  both: 'Neither loads it',
};

const MOST_SHARED_CAUSES = 8;

/** A message without the names and numbers of one place. */
function causeOf(message) {
  return message
    .replace(/'[^']*'|"[^"]*"/g, "'…'")
    .replace(/\d+/g, 'N')
    .replace(/\b(of|to|simul_efun|[vV]ariable|function:|#define) (?!')[\w/]+/, '$1 …');
}

/** The two compilers go on in different words. */
const warningKey = ({ file, message }) => `${file} ${causeOf(message).toLowerCase().split(/\W+/, 2)}`;

const isCompileFailure = ({ failure, errors }) => errors.length > 0 && /^Error in loading/.test(failure);

/** Such a failure may come from an inherit, before the compiler has seen the rest of the file. */
const isLoadFailure = ({ failure }) => /^(Error in loading|Failed to load)/.test(failure);

/** Lists are often made from the keys of a mapping, whose order differs by right. */
const sortedParts = (text) =>
  text
    .split(/[,(){}]/)
    .sort()
    .join();

function callEssence(result = 'nothing') {
  return result.startsWith('error ') ? 'error' : sortedParts(result.replace(/#\d+|\d\d:\d\d(:\d\d)?/g, ''));
}

function* differencesIn(theirs, ours, keys) {
  const { file } = theirs;
  // A file that LDMud compiles may still fail in create(), so a refusal counts then too,
  // unless it is of a file that LDMud refuses as well.
  const isRefusal = isCompileFailure(ours) && !keys.faultyThere.has(ours.errors[0].file);
  if (theirs.failure && ours.failure && (isLoadFailure(theirs) || !isRefusal)) {
    const [first] = theirs.errors;
    return yield first
      ? ['both', first.message, `${file}, in ${first.file}:${first.line}`]
      : ['both', theirs.failure, file];
  }
  if (ours.failure || theirs.failure) {
    const [failed, compile, create] = ours.failure
      ? [ours, 'refused', 'failsHere']
      : [theirs, 'accepted', 'failsThere'];
    if (!isCompileFailure(failed)) return yield [create, failed.failure, file];
    const [first] = failed.errors;
    return yield [compile, first.message, `${first.file}:${first.line}`];
  }
  // The compilers give up at different places in a faulty file.
  const warningsOf = ({ warnings, errors }) => (errors.length > 0 ? [] : warnings);
  for (const [kind, outcome, others] of [
    ['warnsThere', theirs, keys.ours],
    ['warnsHere', ours, keys.theirs],
  ]) {
    for (const warning of warningsOf(outcome))
      if (!others.has(warningKey(warning))) yield [kind, warning.message, `${warning.file}:${warning.line}`];
  }
  // A driver that has used more ticks calls fewer functions.
  for (const [name, result] of theirs.calls) {
    const mine = ours.calls.get(name);
    if (
      mine === undefined ||
      result.includes('Too long evaluation') ||
      callEssence(mine) === callEssence(result)
    )
      continue;
    const error = [mine, result].find((text) => text.startsWith('error '));
    const where = `${file} ${name}()\n        LDMud:   ${result.slice(0, 300)}\n        Mudlark: ${mine.slice(0, 300)}`;
    return yield ['call', error ?? 'another value', where];
  }
}

/** `groups` has the places of each cause, by kind. Both lists begin with the outcome of the start. */
export function compare(theirs, ours, showsBoth = false) {
  const keysOf = (outcomes) => new Set(outcomes.flatMap(({ warnings }) => warnings.map(warningKey)));
  const faultyThere = new Set(theirs.flatMap(({ errors }) => errors.map(({ file }) => file)));
  const keys = { theirs: keysOf(theirs), ours: keysOf(ours), faultyThere };
  const groups = new Map(Object.keys(KINDS).map((kind) => [kind, new Map()]));
  theirs.forEach((outcome, index) => {
    for (const [kind, message, where] of differencesIn(outcome, ours[index], keys)) {
      const causes = groups.get(kind);
      const cause = causeOf(message);
      if (!causes.has(cause)) causes.set(cause, new Map());
      causes.get(cause).set(where, message);
    }
  });
  if (!showsBoth) groups.delete('both');
  const loaded = (outcomes) => outcomes.slice(1).filter(({ failure }) => !failure).length;
  return {
    groups,
    theirs: loaded(theirs),
    ours: loaded(ours),
    calls: theirs.reduce((sum, { calls }) => sum + calls.size, 0),
    isWorse: groups.get('refused').size + groups.get('failsHere').size > 0,
  };
}

export function describeGroups(groups, examples) {
  return [...groups].flatMap(([kind, causes]) => [
    ...(causes.size > 0 ? [`  ${KINDS[kind]}:`] : []),
    ...[...causes]
      .sort(([, a], [, b]) => b.size - a.size)
      .slice(0, kind === 'both' ? MOST_SHARED_CAUSES : Infinity)
      .flatMap(([cause, places]) => [
        `    ${places.size} × ${cause}`,
        ...[...places]
          .slice(0, examples)
          .map(
            ([where, message]) =>
              `      ${where}${kind === 'call' || message === cause ? '' : `: ${message}`}`,
          ),
      ]),
  ]);
}
