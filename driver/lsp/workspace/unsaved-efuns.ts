/** Lets the mudlib's own checkers read the editor's text where they would read a file. */
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { Bytes } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import { tidyPath } from '../../world/files/paths.ts';
import type { World } from '../../world/world.ts';

type Reader = (text: string, start: number, count: number | undefined) => Value;

const READERS = new Map<string, Reader>([
  ['file_size', (text) => Buffer.byteLength(text)],
  [
    'read_file',
    (text, start, count) => {
      const lines = text.split(/(?<=\n)/).slice(Math.max(start - 1, 0));
      return lines.length ? lines.slice(0, count && count > 0 ? count : undefined).join('') : 0;
    },
  ],
  [
    'read_bytes',
    (text, start, count) => {
      const part = Buffer.from(text)
        .subarray(start)
        .subarray(0, count && Math.max(count, 0));
      return part.length ? Bytes.from(part) : 0;
    },
  ],
]);

export function withUnsaved(
  efun: EfunDeclaration,
  name: string,
  world: World,
  unsaved: (file: string) => string | undefined,
): EfunDeclaration {
  const reader = READERS.get(name);
  if (!reader) return efun;
  const run = (...args: never[]): ReturnType<EfunDeclaration['run']> => {
    const [path, start, count] = args as unknown as [string, number, number | undefined];
    const file = world.startup.isBooting ? undefined : world.files.checkRead(path, name);
    const text = file === undefined ? undefined : unsaved(tidyPath(file));
    return text === undefined ? efun.run(...args) : reader(text, start, count);
  };
  return { ...efun, run };
}
