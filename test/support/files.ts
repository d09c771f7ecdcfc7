import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Makes the folders that it needs. Null deletes. */
export function writeFiles(folder: string, files: Iterable<[string, string | Buffer | null]>) {
  for (const [name, data] of files) {
    const path = join(folder, name);
    if (data === null) rmSync(path, { recursive: true });
    else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, data);
    }
  }
}
