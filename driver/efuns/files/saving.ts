/** Saving and restoring values, and the variables of an object. */
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { checkStringLength } from '../../values/meter.ts';
import { FormatFault, NEWEST_VERSION } from '../../values/save/format.ts';
import type { ReaderHost } from '../../values/save/format.ts';
import { asSavedBytes, readValue, readVariables } from '../../values/save/reader.ts';
import { writeValue, writeVariables } from '../../values/save/writer.ts';

import type { Value } from '../../values/value.ts';
import { decodeDetected, isMarked } from '../../world/files/detect-encoding.ts';
import { isSystemError, reasonOf } from '../../world/files/files.ts';
import type { World } from '../../world/world.ts';
import { badArgument, regularSelf } from '../world/arguments.ts';
import { Assignments, readerHost, savedVariablesOf, writerHost } from './save-host.ts';

function versionOf(format: number): number {
  if (format >= -1 && format <= NEWEST_VERSION) return format < 0 ? NEWEST_VERSION : format;
  return raise(`Illegal value for arg 1 to save_object(): ${format}, expected -1..${NEWEST_VERSION}`);
}

function saveFileOf(name: string): string {
  return `${name.replace(/\.c$/, '')}.o`;
}

function saveObject(world: World, first: string | number = -1, format?: number): Value {
  const self = regularSelf('save_object');
  if (typeof first !== 'string' && format !== undefined) badArgument('save_object', 1, first, 'string');
  const version = versionOf(typeof first === 'string' ? (format ?? -1) : first);
  if (self.destructed) return 0;
  if (typeof first !== 'string') return writeVariables(savedVariablesOf(self), version, writerHost);
  const file = saveFileOf(
    world.files.checkWrite(first, 'save_object') ?? raise(`Illegal use of save_object('${first}')`),
  );
  const text = writeVariables(savedVariablesOf(self), version, writerHost);
  try {
    world.files.writeAtomically(file, text);
    return 0;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (error.syscall === 'open') raise(`Could not open ${file}.tmp for a save: ${reasonOf(error)}.`);
    world.log.notice(`Could not save ${self.name} to ${file}: ${reasonOf(error)}.`);
    return 1;
  }
}

/** An editor may have changed the line ends, or marked the file as Unicode. */
function readSaveFile(world: World, file: string): string | undefined {
  const found = world.files.find(file);
  if (!found) return undefined;
  checkStringLength(found.stats.size);
  const data = world.files.read(found);
  const text = data && (isMarked(data) ? escapeUnicode(decodeDetected(data)) : data.toString('latin1'));
  return text?.replaceAll('\r\n', '\n');
}

/** In strings a byte stands for a Latin-1 character, but names are in UTF-8. */
function escapeUnicode(text: string): string {
  const escape = (char: string): string => `\\U${char.codePointAt(0)?.toString(16).padStart(8, '0')}`;
  return asSavedBytes(
    text.replace(
      /^(\S+ )(.*)$/gm,
      (_, name: string, value: string) => name + value.replace(/[^\0-\x7f]/gu, escape),
    ),
  );
}

function restoreVariables(bytes: string, file: string | undefined, host: ReaderHost): void {
  const { self } = vm;
  const placeOf = (line: number): string => (file === undefined ? '' : ` from ${file} line ${line}`);
  const assignments = new Assignments(self);
  try {
    for (const { name, value, line } of readVariables(bytes, host))
      assignments.add(name, value, () => placeOf(line()));
  } catch (error) {
    if (!(error instanceof FormatFault)) throw error;
    raise(`Illegal format (${error.part}) when restoring ${self.name}${placeOf(error.line)}.`);
  }
  assignments.commit();
}

function restoreObject(world: World, host: ReaderHost, source: string): boolean {
  const self = regularSelf('restore_object');
  if (self.destructed) return false;
  if (self.variables.length === 0) return true;
  if (source.startsWith('#')) {
    restoreVariables(asSavedBytes(source), undefined, host);
    return true;
  }
  const name =
    world.files.checkRead(source, 'restore_object') ?? raise(`Illegal use of restore_object('${source}')`);
  const file = saveFileOf(name);
  const bytes = readSaveFile(world, file);
  if (bytes) restoreVariables(bytes, file, host);
  return Boolean(bytes);
}

function restoreValue(host: ReaderHost, text: string): Value {
  if (text.startsWith('#') && !text.includes('\n')) raise('No data given.');
  try {
    return readValue(asSavedBytes(text), host);
  } catch (error) {
    if (!(error instanceof FormatFault)) throw error;
    const detail = error.part === 'extraneous characters' ? ': extraneous characters at the end' : '';
    return raise(`Illegal format when restoring a value${detail}.`);
  }
}

export function savingEfuns(world: World): EfunDeclaration[] {
  const host = readerHost(world);
  return [
    {
      signature: 'string save_value(mixed value, number format = -1)',
      doc: 'Gives a text from which restore_value() rebuilds the value. `format` is a version from 0 to 3, or -1 for the newest. Objects, coroutines, lambdas and the closures of other objects are saved as 0.',
      run: (value: Value, format: number) => writeValue(value, versionOf(format), writerHost),
    },
    {
      signature: 'mixed restore_value(string text)',
      doc: 'Rebuilds a value from the text of save_value(), in any version.',
      mayGiveRef: true,
      run: (text: string) => restoreValue(host, text),
    },
    {
      signature: 'mixed save_object(string|number file?, number format?)',
      doc: 'Saves the variables of the current object that are not nosave to `file` with ".o" added, replacing it as a whole, and gives 0 for success. Without a file it gives the text. `format` is as for save_value().',
      needsRegularObject: true,
      run: (first?: string | number, format?: number) => saveObject(world, first, format),
    },
    {
      signature: 'int restore_object(string file)',
      doc: 'Sets the variables of the current object from a file of save_object(), or from its text. Gives 0 if there is no such file. A damaged file is an error and changes no variable.',
      needsRegularObject: true,
      run: (source: string) => restoreObject(world, host, source),
    },
  ];
}
