/** Stand-ins for characters that an encoding lacks, as `//TRANSLIT` writes them. */
import { BoundedCache } from './cache.ts';

/** Each word is a character followed by its stand-in. Accents and the like are left to decomposition. */
const SPELLINGS = `
  ¡! ¢c £GBP ¥JPY ¦| ©(C) «<< ¬! ®(R) ±+- ´' µu ·. ¸, »>> ×x ÷/
  ÆAE æae ÐD ðd ØO øo ÞTH þth ßss ẞSS ĐD đd ĦH ħh ıi ĸq ĿL ŀl ŁL łl ŉ'n ŊN ŋn ŒOE œoe ŦT ŧt ƒf ˆ^ ˜~ ʼ'
  ‐- ‑- ‒- –- —-- ―- ‘' ’' ‚, ‛' “" ”" „,, ‟" †+ •o ‹< ›> ⁄/ ⁊& €EUR ₽RUB ₹INR ™(TM)
  ←<- →-> ↔<-> ⇐<= ⇒=> ⇔<=> −- ∕/ ∖\\ ∗* ∣| ∥|| ∶: ∼~ ≠!= ≤<= ≥>= ≪<< ≫>> ≮!< ≯!> ⟨< ⟩>
  ─- │| ┌+ ┐+ └+ ┘+ ├+ ┤+ ┬+ ┴+ ┼+ ╱/ ╲\\ ◦o ☺:) ☻:) ␣_`;

const spellings = new Map<string, string>([
  ...SPELLINGS.trim()
    .split(/\s+/)
    .map((word): [string, string] => [word[0], word.slice(1)]),
  ['\u00ad', '-'],
  ['\u200b', ''],
  ['\u2060', ''],
  ['\ufeff', ''],
]);

/** A game in German writes the same few letters all the time. */
const decompositions = new BoundedCache((char) => Array.from(char.normalize('NFKD').replace(/\p{M}/gu, '')));

/** `canWrite` tells which characters the encoding has. */
export function transliterate(char: string, canWrite: (char: string) => boolean): string {
  const spelling = spellings.get(char);
  if (spelling !== undefined) return spelling;
  const parts = decompositions.get(char);
  if (parts.join('') === ' ' && !/\p{Zs}/u.test(char)) return '?';
  if (parts.includes('⁄')) return ` ${parts.join('').replace('⁄', '/')} `;
  const written = parts.map((part) => (canWrite(part) ? part : spellings.get(part)));
  return written.includes(undefined) ? '?' : written.join('');
}
