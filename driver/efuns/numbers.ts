/** Signs, random numbers and the functions of floats. */
import type { EfunDeclaration } from '../runtime/efun.ts';
import { raise } from '../values/error.ts';
import { formatFloat } from '../values/float.ts';
import { INT_MIN, normalise } from '../values/integer.ts';
import { negate } from '../values/operators.ts';
import { Float } from '../values/value.ts';
import type { Int } from '../values/value.ts';
import type { World } from '../world/world.ts';

type Numeric = Int | Float;

const WORD = 2 ** 32;

function doubleOf(value: Numeric): number {
  return value instanceof Float ? value.value : Number(value);
}

function absolute(value: Numeric): Numeric {
  if (typeof value === 'number') return value < 0 ? -value : value;
  if (value instanceof Float) return new Float(Math.abs(value.value));
  if (value === INT_MIN) raise(`Numeric overflow: abs(${value})`);
  return value < 0 ? -value : value;
}

/** Chris Doty-Humphrey's "small fast counter" generator, giving fractions as `Math.random` does. */
function seededFractions(seed: number, { snapshots }: World): () => number {
  const state = new Int32Array([0, seed, seed / WORD, 1]);
  const next = (): number => {
    const word = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + word;
    return word >>> 0;
  };
  for (let round = 0; round < 16; round++) next();
  snapshots.keep({
    random: { saveState: () => [...state], restoreState: (saved: number[]) => state.set(saved) },
  });
  return () => (next() + (next() >>> 12) / 2 ** 20) / WORD;
}

function randomFrom(fraction: () => number): (limit: Int) => Int {
  const word = (): bigint => BigInt(Math.floor(fraction() * WORD));
  return (limit) => {
    if (limit <= 0) return 0;
    if (typeof limit === 'number' && limit <= WORD) return Math.floor(fraction() * limit);
    return normalise(((word() << 64n) | (word() << 32n) | word()) % BigInt(limit));
  };
}

function power(givenBase: Numeric, givenExponent: Numeric): Float {
  const base = doubleOf(givenBase);
  const exponent = doubleOf(givenExponent);
  if (base === 0 && exponent < 0) raise("Can't raise 0 to negative powers.");
  if (base < 0 && !Number.isInteger(exponent)) raise("Can't raise negative number to fractional powers.");
  const result = base ** exponent;
  if (!Number.isFinite(result))
    raise(`Numeric overflow: pow(${formatFloat(base)}, ${formatFloat(exponent)})`);
  return new Float(result);
}

/** The result of the function `name`, which is not finite for an argument outside its domain. */
function checked(name: string, argument: number, result: number): Float {
  if (Number.isFinite(result)) return new Float(result);
  if (result === Infinity || !Number.isFinite(argument))
    raise(`Numeric overflow: ${name}(${formatFloat(argument)})`);
  return raise(`Bad arg 1 for ${name}(): value ${argument.toFixed(6)} out of range`);
}

export function numberEfuns(world: World): EfunDeclaration[] {
  const { randomSeed } = world.config;
  // Each function is written out, so that V8 sees which one it calls.
  return [
    { signature: 'mixed abs(int|float value)', doc: 'Gives a number without its sign.', run: absolute },
    {
      signature: 'mixed negate(int|float value)',
      doc: 'Gives a number with the opposite sign.',
      run: negate,
    },
    {
      signature: 'int sgn(int|float value)',
      doc: 'Gives 1 for a positive number, -1 for a negative one and 0 for zero.',
      run: (value: Numeric) => Math.sign(doubleOf(value)) | 0,
    },
    {
      signature: 'int random(int limit)',
      doc: 'Gives a random number from 0 up to, but without, `limit`; 0 if that is not positive. It is not fit for secrets.',
      run: randomFrom(randomSeed === undefined ? Math.random : seededFractions(randomSeed, world)),
    },
    {
      signature: 'float sin(int|float value)',
      doc: 'Gives the sine of an angle in radians.',
      run: (value: Numeric) => checked('sin', doubleOf(value), Math.sin(doubleOf(value))),
    },
    {
      signature: 'float cos(int|float value)',
      doc: 'Gives the cosine of an angle in radians.',
      run: (value: Numeric) => checked('cos', doubleOf(value), Math.cos(doubleOf(value))),
    },
    {
      signature: 'float tan(int|float value)',
      doc: 'Gives the tangent of an angle in radians.',
      run: (value: Numeric) => checked('tan', doubleOf(value), Math.tan(doubleOf(value))),
    },
    {
      signature: 'float asin(float value)',
      doc: 'Gives the angle, in radians, that has this sine.',
      run: (value: Numeric) => checked('asin', doubleOf(value), Math.asin(doubleOf(value))),
    },
    {
      signature: 'float acos(float value)',
      doc: 'Gives the angle, in radians, that has this cosine.',
      run: (value: Numeric) => checked('acos', doubleOf(value), Math.acos(doubleOf(value))),
    },
    {
      signature: 'float atan(int|float value)',
      doc: 'Gives the angle, in radians, that has this tangent.',
      run: (value: Numeric) => checked('atan', doubleOf(value), Math.atan(doubleOf(value))),
    },
    {
      signature: 'float exp(int|float value)',
      doc: 'Gives e to the power of a number.',
      run: (value: Numeric) => checked('exp', doubleOf(value), Math.exp(doubleOf(value))),
    },
    {
      signature: 'float log(int|float value)',
      doc: 'Gives the natural logarithm of a positive number.',
      run: (value: Numeric) => checked('log', doubleOf(value), Math.log(doubleOf(value))),
    },
    {
      signature: 'float sqrt(int|float value)',
      doc: 'Gives the square root of a number that is not negative.',
      run: (value: Numeric) => checked('sqrt', doubleOf(value), Math.sqrt(doubleOf(value))),
    },
    {
      signature: 'float floor(int|float value)',
      doc: 'Rounds down to a whole number.',
      run: (value: Numeric) => checked('floor', doubleOf(value), Math.floor(doubleOf(value))),
    },
    {
      signature: 'float ceil(int|float value)',
      doc: 'Rounds up to a whole number.',
      run: (value: Numeric) => checked('ceil', doubleOf(value), Math.ceil(doubleOf(value)) + 0),
    },
    {
      signature: 'float atan2(int|float y, int|float x)',
      doc: 'Gives the angle of the point (x, y), between -pi and pi.',
      run: (y: Numeric, x: Numeric) => new Float(Math.atan2(doubleOf(y), doubleOf(x))),
    },
    {
      signature: 'float pow(int|float base, int|float exponent)',
      doc: 'Raises a number to a power.',
      run: power,
    },
  ];
}
