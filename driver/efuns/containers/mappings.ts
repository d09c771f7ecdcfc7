/** Making mappings, and reading and changing their entries. */
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { raise } from '../../values/error.ts';
import { Mapping } from '../../values/mapping.ts';
import { chargeSize, checkArraySize, LONGEST_ARRAY, meter } from '../../values/meter.ts';
import { Ref } from '../../values/reference.ts';
import { Struct } from '../../values/struct.ts';
import { read } from '../../values/value.ts';
import type { Int, Value } from '../../values/value.ts';
import { badArgument } from '../world/arguments.ts';

function allocateMapping(size: Int, width: Int): Mapping {
  if (size < 0) raise(`Illegal mapping size: ${size}`);
  if (width < 0) raise(`Illegal mapping width: ${width}`);
  const elements = BigInt(size) * (BigInt(width) + 1n);
  if (elements > meter.limits.mappingSize)
    raise(`Illegal mapping size: ${elements} elements (${size} x ${width}).`);
  if (size > meter.limits.mappingKeys) raise(`Illegal mapping size: ${size} entries.`);
  if (width > LONGEST_ARRAY) raise(`Out of memory for mapping[${size},${width}].`);
  return new Mapping(Number(width));
}

function reallocate(mapping: Mapping, width: Int): Mapping {
  if (width < 0) raise(`Illegal width to m_reallocate(): ${width}`);
  const result = allocateMapping(0, width);
  chargeSize(mapping.size * (result.width + 1));
  return result.rebuild(() => {
    for (const key of mapping.keys()) result.setRow(key, mapping.rowToCopy(key) ?? []);
  });
}

function keysOf(mapping: Mapping): Value[] {
  checkArraySize(mapping.size);
  return mapping.keys();
}

function valuesOf(mapping: Mapping, column: number): Value[] {
  if (column < 0 || column >= mapping.width) {
    raise(`Illegal index ${column} to m_values(): should be in 0..${mapping.width - 1}.`);
  }
  checkArraySize(mapping.size);
  return mapping.values(column);
}

function contains(...args: Value[]): boolean {
  const count = args.length - 2;
  const mapping = read(args[count]);
  if (!(args[0] instanceof Ref || args[0] instanceof Mapping))
    badArgument('m_contains', 1, args[0], 'lvalue/mapping');
  if (!(mapping instanceof Mapping)) badArgument('m_contains', count + 1, mapping, 'mapping');
  const targets = args
    .slice(0, count)
    .map((target, index) =>
      target instanceof Ref ? target : badArgument('m_contains', index + 1, target, 'lvalue'),
    );
  if (count !== mapping.width) raise(`Not enough lvalues: given ${count}, required ${mapping.width}.`);
  const row = mapping.row(read(args[count + 1]));
  row?.forEach((value, column) => targets[column].set(value));
  return row !== undefined;
}

export function mappingOfStruct({ definition, values }: Struct): Mapping {
  return Mapping.fromEntries(definition.members.map(({ name }, index) => [name, read(values[index])]));
}

/** Of two equal keys the first one counts. */
export function mappingOfColumns(keys: Value[], columns: readonly Value[][]): Mapping {
  const size = columns.reduce((least, column) => Math.min(least, column.length), keys.length);
  const mapping = new Mapping(columns.length);
  chargeSize(size * (columns.length + 1));
  for (let index = 0; index < size; index++) {
    const key = read(keys[index]);
    if (columns.length === 0) mapping.set(key, 0);
    else if (!mapping.has(key)) {
      for (let column = 0; column < columns.length; column++)
        mapping.set(key, read(columns[column][index]), column);
    }
  }
  return mapping;
}

function makeMapping(keys: Value[] | Struct, ...columns: Value[]): Mapping {
  if (keys instanceof Struct) {
    return columns.length
      ? raise('Too many arguments to mkmapping(): expected struct')
      : mappingOfStruct(keys);
  }
  return mappingOfColumns(
    keys,
    columns.map((column, index) =>
      Array.isArray(column) ? column : badArgument('mkmapping', index + 2, column, 'array'),
    ),
  );
}

function columnsOf(mapping: Mapping): Value[] {
  checkArraySize(mapping.width + 1);
  return [
    keysOf(mapping),
    ...Array.from({ length: mapping.width }, (_, column) => valuesOf(mapping, column)),
  ];
}

export function mappingEfuns(): EfunDeclaration[] {
  return [
    {
      signature: 'mapping m_allocate(int size, int width = 1)',
      doc: 'Makes an empty mapping with `width` values for each key. `size` is only checked against the limits.',
      run: allocateMapping,
    },
    {
      signature: 'mapping m_reallocate(mapping map, int width)',
      doc: 'Copies a mapping into one of another width, dropping columns or adding columns of 0.',
      run: reallocate,
    },
    {
      signature: 'mapping m_add(mapping map, mixed key, mixed &values...)',
      doc: 'Sets all values of a key, and gives the mapping. Missing values are 0, and surplus ones are ignored.',
      run: (mapping: Mapping, key: Value, ...values: Value[]) => {
        mapping.setRow(key, values);
        return mapping;
      },
    },
    {
      signature: 'mapping m_delete(mapping map, mixed key)',
      doc: 'Removes a key if it is present, and gives the mapping.',
      run: (mapping: Mapping, key: Value) => {
        mapping.delete(key);
        return mapping;
      },
    },
    {
      signature: 'mixed *m_entry(mapping map, mixed key)',
      doc: 'Gives all values of a key, or 0 if it is missing.',
      run: (mapping: Mapping, key: Value) => mapping.row(key),
    },
    {
      signature: 'int m_contains(mixed &first, mixed &second, mixed &more...)',
      doc: 'Takes one reference for each column, then a mapping and a key. If the key is present, it assigns its values and gives 1.',
      run: contains,
    },
    {
      signature: 'mixed *m_indices(mapping map)',
      doc: 'Gives the keys of a mapping, in the same order as m_values() gives the values.',
      run: keysOf,
    },
    {
      signature: 'mixed *m_values(mapping map, number column = 0)',
      doc: 'Gives one column of the values of a mapping, in the same order as m_indices() gives the keys.',
      run: valuesOf,
    },
    {
      signature: 'mapping mkmapping(mixed*|struct mixed keys, mixed columns...)',
      doc: 'Makes a mapping from an array of keys and one array for each column, as far as the shortest reaches. A struct gives a mapping from the names of its members to their values.',
      run: makeMapping,
    },
    {
      signature: 'mixed *unmkmapping(mapping map)',
      doc: 'Gives an array of the keys, followed by one array for each column.',
      run: columnsOf,
    },
    {
      signature: 'int widthof(mapping|null map)',
      doc: 'Gives the number of values that a mapping has for each key; 0 for 0.',
      run: (mapping: Mapping | 0) => (mapping === 0 ? 0 : mapping.width),
    },
  ];
}
