// Turns a seed into an LPC program. Most expressions have the type that their place needs, so that programs
// get far; a few do not, to compare errors and refusals too.
import * as grammar from './grammar.js';

const TYPE_NAMES = Object.keys(grammar.TYPES);
const WRONG_TYPE_CHANCE = 0.004;

/** Mulberry32: numbers from 0 up to 1. */
function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

class Generator {
  /** By name: the type of its values, and its declaration. */
  variables = new Map();
  loopCount = 0;

  constructor(seed) {
    this.random = randomSource(seed);
  }

  pick(choices) {
    return choices[Math.floor(this.random() * choices.length)];
  }

  /** Variables are declared when they are first used. */
  variable(type) {
    const name = `${type}${this.pick([1, 1, 2])}`;
    if (!this.variables.has(name)) {
      const holds = type === 'any' ? this.pick(TYPE_NAMES) : type;
      const declared = type === 'any' || this.random() < 0.4 ? 'mixed' : grammar.TYPES[type];
      const initial = this.random() < 0.03 ? '' : ` = ${this.pick(grammar.LITERALS[holds])}`;
      this.variables.set(name, { text: `${declared} ${name}${initial};`, isGlobal: this.random() < 0.25 });
    }
    return name;
  }

  place(type, depth) {
    const parts = (type === 'char' || (depth > 0 && this.random() < 0.4)) && grammar.PLACES[type];
    return parts ? this.expand(this.pick(parts), depth - 1) : this.variable(type);
  }

  expression(wanted, depth) {
    const isFree = wanted === 'any' || this.random() < WRONG_TYPE_CHANCE;
    const chance = this.random();
    if (wanted === 'any' && chance < 0.3)
      return depth > 0 ? this.expand(this.pick(grammar.MIXED), depth - 1) : this.variable('any');
    const type = isFree ? this.pick(TYPE_NAMES) : wanted;
    if (depth <= 0 || chance > 0.75)
      return this.random() < 0.5 ? this.variable(type) : this.pick(grammar.LITERALS[type]);
    return this.expand(
      this.pick(chance > 0.65 ? grammar.GENERIC : grammar.EXPRESSIONS[type]),
      depth - 1,
      type,
    );
  }

  statement(depth) {
    const rules =
      depth > 1 ? grammar.STATEMENTS : grammar.STATEMENTS.filter((rule) => !rule.includes('@block'));
    const rule = this.pick(rules).replaceAll('@new', `i${++this.loopCount}`);
    return this.expand(rule, depth, this.pick(TYPE_NAMES));
  }

  expand(rule, depth, same) {
    return rule.replace(/([@%$])([a-z]{3,})/g, (_, sign, word) => {
      const name = word === 'same' ? same : word;
      if (sign === '$') return this.variable(name);
      if (sign === '%') return this.place(name, depth);
      if (name === 'block') return `{ ${this.statement(depth - 1)} }`;
      if (!(name in grammar.CHOICES)) return this.expression(name, depth);
      const choices = grammar.CHOICES[name].filter((choice) => depth >= 0 || !choice.includes(`@${name}`));
      return this.expand(this.pick(choices), name === 'code' || name === 'condition' ? depth - 1 : depth);
    });
  }
}

/** The parts of a program. Any of its statements may be left out. */
export function generate(seed) {
  const generator = new Generator(seed);
  const pragma = generator.pick(grammar.PRAGMAS);
  const statements = Array.from({ length: generator.pick([1, 2, 3, 5]) }, () =>
    generator.statement(generator.pick([1, 1, 2, 2, 3])),
  );
  return { pragma, statements, variables: [...generator.variables] };
}

/** `run()` gives all that the program logged, and the last values of its variables. */
export function sourceOf({ pragma, statements, variables }, prelude = grammar.PRELUDE) {
  const used = variables.filter(([name]) => statements.some((statement) => statement.includes(name)));
  const declarations = (isGlobal) =>
    used.flatMap(([, variable]) => (variable.isGlobal === isGlobal ? [variable.text] : [])).join(' ');
  const result = ['log', ...used.map(([name]) => name)].join(', ');
  const body = [`mixed *log = ({}); ${declarations(false)}`, ...statements, `return ({${result}});`];
  return [pragma, prelude, declarations(true), `mixed run() { ${body.join('\n  ')} }\n`]
    .filter(Boolean)
    .join('\n')
    .replaceAll('¶', '\n');
}
