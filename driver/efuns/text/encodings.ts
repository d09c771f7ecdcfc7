import type { EfunDeclaration } from '../../runtime/efun.ts';
import { CodingFault, findEncoding } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import { raise } from '../../values/error.ts';
import { chargeSize, checkStringLength } from '../../values/meter.ts';
import { isCharacter } from '../../values/text.ts';
import { Bytes, isInt, readAll } from '../../values/value.ts';
import type { Int, Value } from '../../values/value.ts';

type Source = string | Bytes | Value[];

/** An array ends at its first element that is no int. */
function leadingInts(items: readonly Value[]): Int[] {
  chargeSize(8 * items.length);
  const values = readAll(items);
  const end = values.findIndex((value) => !isInt(value));
  return values.slice(0, end < 0 ? undefined : end) as Int[];
}

export function lowByte(code: Int): number {
  return Number(BigInt.asUintN(8, BigInt(code)));
}

export function bytesOf(items: readonly Value[]): Buffer {
  return Buffer.from(leadingInts(items).map(lowByte));
}

function textOf(efun: string, items: readonly Value[]): string {
  return leadingInts(items)
    .map((code, index) =>
      isCharacter(code)
        ? String.fromCodePoint(code)
        : raise(`${efun}(): Invalid character at index ${index}.`),
    )
    .join('');
}

function encodingFor(efun: string, name: string): Encoding {
  return findEncoding(name) ?? raise(`Bad arg 2 to ${efun}(): Unsupported encoding '${name}'.`);
}

function toBytes(source: Source, name?: string): Bytes {
  if (source instanceof Bytes)
    return name === undefined ? source : raise('Bad arg 1 to to_bytes(): byte string and encoding given.');
  if (name === undefined) {
    if (typeof source === 'string') raise('Bad arg 1 to to_bytes(): unicode string given without encoding.');
    return Bytes.from(bytesOf(source));
  }
  const encoding = encodingFor('to_bytes', name);
  const text = typeof source === 'string' ? source : textOf('to_bytes', source);
  checkStringLength(4 * text.length);
  try {
    return Bytes.from(encoding.encode(text));
  } catch (fault) {
    if (!(fault instanceof CodingFault)) throw fault;
    return raise(
      `to_bytes(): ${text === source ? fault.message : `Invalid character at index ${fault.offset}.`}`,
    );
  }
}

function toText(source: Source, name?: string): string {
  if (typeof source === 'string')
    return name === undefined ? source : raise('Bad arg 1 to to_text(): unicode string and encoding given.');
  if (name === undefined) {
    if (source instanceof Bytes) raise('Bad arg 1 to to_text(): byte string given without encoding.');
    return textOf('to_text', source);
  }
  const encoding = encodingFor('to_text', name);
  const bytes = source instanceof Bytes ? source.toBuffer() : bytesOf(source);
  chargeSize(4 * bytes.length);
  try {
    return encoding.decode(bytes);
  } catch (fault) {
    if (!(fault instanceof CodingFault)) throw fault;
    return raise(`to_text(): ${fault.message}`);
  }
}

export function encodingEfuns(): EfunDeclaration[] {
  return [
    {
      signature: 'bytes to_bytes(string|bytes|int* source, string encoding?)',
      doc: `Encodes a text or an array of characters. A character that the encoding lacks is an error, unless
        its name ends in //TRANSLIT or //IGNORE. Without an encoding, turns an array of bytes into bytes.`,
      run: toBytes,
    },
    {
      signature: 'string to_text(string|bytes|int* source, string encoding?)',
      doc: `Decodes bytes or an array of bytes. An invalid sequence is an error, unless the encoding's name ends
        in //REPLACE or //IGNORE. Without an encoding, turns an array of characters into a string.`,
      run: toText,
    },
  ];
}
