/**
 * sprintf() and printf(). A column or table writes its first line at once; the others follow when the
 * format's line ends, side by side with those of the other blocks on that line.
 */
import type { EfunDeclaration } from '../../../runtime/efun.ts';
import { chargeSize } from '../../../values/meter.ts';
import { decimalText, isCharacter } from '../../../values/text.ts';
import { Float, isInt, read } from '../../../values/value.ts';
import type { Value } from '../../../values/value.ts';
import type { World } from '../../../world/world.ts';
import { Column, Table } from './blocks.ts';
import type { Block } from './blocks.ts';
import { dump } from './dump.ts';
import { fault } from './fault.ts';
import { formats, JUSTIFY, LEFT, PRECISION, SIZE } from './format.ts';
import type { Field } from './format.ts';
import { printFloat } from './numbers.ts';
import { Output, padding, truncated, widthOf } from './output.ts';

const RADIXES = new Map(Object.entries({ b: 2, o: 8, x: 16, X: 16 }));

function wrongType({ type }: Field): never {
  return fault(`incorrect argument type to %${type === 'i' ? 'd' : type}.`);
}

class Printer extends Output {
  private taken = 0;
  private blocks: Block[] | undefined = undefined;
  private owesNewline = false;

  constructor(
    private readonly world: World,
    private readonly args: readonly Value[],
  ) {
    super();
  }

  print(format: string): string {
    const pieces = formats.get(format);
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index];
      if (typeof piece !== 'string') this.field(piece);
      else if (piece === '\n') this.finishLine(true);
      else this.add(piece);
    }
    if (this.blocks || this.owesNewline) this.finishLine(false);
    return this.finish();
  }

  private finishLine(hasNewline: boolean): void {
    if (!this.blocks && this.owesNewline) this.endLine();
    this.owesNewline = false;
    while (this.blocks) {
      const { blocks } = this;
      this.blocks = undefined;
      this.endLine();
      for (const block of blocks) {
        if (block.start > 0) this.add(padding(block.start - this.column));
        this.addBlock(block);
      }
      if (!this.blocks && this.owesNewline) hasNewline = true;
    }
    if (hasNewline) this.endLine();
    this.owesNewline = false;
  }

  private addBlock(block: Block): void {
    block.addLine(this);
    if (block instanceof Column) this.owesNewline = block.owesNewline;
    if (!block.isDone) (this.blocks ??= []).push(block);
  }

  private argument(): Value {
    return this.taken < this.args.length
      ? this.args[this.taken++]
      : fault('More arguments specified than passed.');
  }

  private withStars(given: Field): Field {
    const field = given.copy();
    for (const sets of given.stars) {
      const value = read(this.argument());
      if (!isInt(value)) fault('Incorrect argument type to *.');
      if (value < 0 && !(sets & SIZE)) fault('Expected precision not found.');
      if (value < 0) field.alignment |= LEFT;
      const amount = Math.abs(Number(value));
      if (sets & SIZE) field.size = amount;
      if (sets & PRECISION) field.precision = amount;
    }
    return field;
  }

  private field(given: Field): void {
    const field = given.stars.length > 0 ? this.withStars(given) : given;
    const value = this.argument();
    if (field.mistake) fault(field.mistake);
    if (!field.isArray) return this.value(value, field);
    const items = read(value);
    if (!Array.isArray(items)) fault('Array expected.');
    chargeSize(32 * items.length);
    for (const item of items) this.value(item, field);
  }

  private value(stored: Value, field: Field): void {
    const { type } = field;
    if (type === 'O' || type === 'Q')
      return this.string(dump(this.world, stored, type === 'Q', field.isTable), field, false);
    const value = typeof stored === 'object' ? read(stored) : stored;
    if (type === 's')
      return typeof value === 'string' ? this.string(value, field, field.isTable) : wrongType(field);
    if (type === 'd' || type === 'i')
      return isInt(value)
        ? this.number(typeof value === 'number' ? decimalText(value) : `${value}`, field, field.precision)
        : wrongType(field);
    if (type === 'c')
      return isInt(value) && isCharacter(value) ? this.add(String.fromCodePoint(value)) : wrongType(field);
    const radix = RADIXES.get(type);
    if (!radix)
      return value instanceof Float
        ? this.number(printFloat(value.value, type, field.precision), field, 0)
        : wrongType(field);
    if (!isInt(value)) wrongType(field);
    const whole = (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(radix);
    const digits = field.precision > 0 && type !== 'b' ? whole.slice(0, field.precision) : whole;
    // LDMud pads a binary number only if the field has a precision.
    const spare = type === 'b' && !field.precision ? 0 : field.size - digits.length;
    this.addAligned(type === 'X' ? digits.toUpperCase() : digits, spare, field);
  }

  /** A precision cuts an int short, as it does a string. */
  private number(digits: string, field: Field, longest: number): void {
    if (longest === 0 && field.sign === '' && !field.hasZeros)
      return this.addAligned(digits, field.size - digits.length, field);
    const signed = digits[0] === '-' ? digits : field.sign + digits;
    const text = longest > 0 ? signed.slice(0, longest) : signed;
    const spare = field.size - text.length;
    const isSignFirst =
      field.hasZeros && !(field.alignment & LEFT) && (digits[0] === '-' || field.sign !== '');
    if (isSignFirst) this.add(text[0]);
    this.addAligned(isSignFirst ? text.slice(1) : text, spare, field);
  }

  private string(whole: string, field: Field, isTable: boolean): void {
    const { size, precision } = field;
    if (field.isColumn || isTable) {
      if (field.isColumn && isTable) fault('Error in format string.');
      if (size === 0) fault('Column/table mode requires a field size.');
      chargeSize(16 * whole.length);
      return this.addBlock(new (isTable ? Table : Column)(this.column, whole, field));
    }
    chargeSize(whole.length);
    const text = precision > 0 ? truncated(whole, precision) : whole;
    // A text that was cut counts as filling its precision, even if a wide character left a column free.
    if (size === 0 || (size <= precision && text.length < whole.length)) return this.add(text);
    const spare = size - widthOf(text);
    if (field.alignment === JUSTIFY && spare > 0 && !text.endsWith('\n')) this.addJustified(text, size);
    else this.addAligned(text, spare, field);
  }
}

export function sprintfEfuns(world: World): EfunDeclaration[] {
  function sprintf(format: string, ...args: Value[]): string {
    const text = new Printer(world, args).print(format);
    chargeSize(4 * text.length + format.length);
    return text;
  }

  return [
    {
      signature: 'string sprintf(string format, mixed &values...)',
      doc: `Replaces each field of the format by the next value. A field is %, any modifiers, and a type: s for a
        string, d, b, o, x or X for an int, c for a character, e, f or g for a float, O for anything, and Q
        for anything with its strings escaped. %% is a percent sign.
        Modifiers: a number is the width, .n the precision (it cuts a string short), :n both, and * takes the
        number from the values. - aligns left, | centres and $ justifies. 0 pads with zeros and 'xy' with that
        text; + or a blank marks a positive number. = wraps a string into a column; # sets its lines as a table,
        or makes %O compact. @ applies the field to each element of an array.`,
      run: sprintf,
    },
    {
      signature: 'void printf(string format, mixed &values...)',
      doc: 'Writes the result of sprintf() to this_player().',
      run: (format: string, ...args: Value[]) => world.messages.print(sprintf(format, ...args)),
    },
  ];
}
