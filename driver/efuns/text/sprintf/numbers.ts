/** Floats as C's printf writes them: exact, with ties going to the even digit. */

/** LDMud drops decimals to keep the sign, the digits and the point within so many characters. */
const LONGEST_NUMBER = 1013;

/** The magnitude times 10^decimals, rounded to an integer. */
function scaled(value: number, decimals: number): string {
  let exponent = 0;
  for (; !Number.isInteger(value); exponent++) value *= 2;
  const power = 10n ** BigInt(Math.abs(decimals));
  const numerator = BigInt(value) * (decimals > 0 ? power : 1n);
  const denominator = (decimals < 0 ? power : 1n) << BigInt(exponent);
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  return String(
    twiceRest > denominator || (twiceRest === denominator && quotient & 1n) ? quotient + 1n : quotient,
  );
}

function withPoint(digits: string, decimals: number): string {
  const padded = digits.padStart(decimals + 1, '0');
  return decimals > 0 ? `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}` : padded;
}

function fixed(value: number, decimals: number): string {
  // toFixed() is exact too, but rounds a tie up. Only a short binary fraction can be a tie.
  const isSafe = value < 1e21 && decimals <= 100 && !Number.isInteger(value * 2 ** (decimals + 1));
  return isSafe ? value.toFixed(decimals) : withPoint(scaled(value, decimals), decimals);
}

/** The digits and the decimal exponent. */
function significant(value: number, count: number): [string, number] {
  if (value === 0) return ['0'.repeat(count), 0];
  const exponent = Number(value.toExponential(20).split('e')[1]);
  const digits = scaled(value, count - 1 - exponent);
  return digits.length > count ? [digits.slice(0, count), exponent + 1] : [digits, exponent];
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function unsigned(value: number, style: string, precision: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : 'inf';
  if (style === 'f') return fixed(value, precision);
  const count = style === 'e' ? precision + 1 : Math.max(1, precision);
  const [digits, exponent] = significant(value, count);
  if (style === 'e') return withPoint(digits, precision) + exponentText(exponent);
  const isPlain = exponent >= -4 && exponent < count;
  const text = withPoint(digits, count - 1 - (isPlain ? exponent : 0));
  return (text.includes('.') ? text.replace(/\.?0+$/, '') : text) + (isPlain ? '' : exponentText(exponent));
}

/** `type` is one of `eEfFgG`. */
export function printFloat(value: number, type: string, precision: number): string {
  const style = type.toLowerCase();
  const magnitude = Math.abs(value);
  const wholeDigits = style === 'f' && magnitude >= 10 ? Math.floor(Math.log10(magnitude)) + 1 : 1;
  const room = LONGEST_NUMBER - Number(value < 0) - wholeDigits - 1;
  const text = unsigned(magnitude, style, Math.min(precision, room));
  return (value < 0 ? '-' : '') + (type < 'a' ? text.toUpperCase() : text);
}
