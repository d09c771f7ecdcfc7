/** Between the client's paths and names within the mudlib. */
import { realpathSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';

function real(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

function nameWithin(folder: string, path: string): string | undefined {
  const name = relative(folder, path);
  return name && name.split(sep)[0] !== '..' && !isAbsolute(name) ? name.replaceAll(sep, '/') : undefined;
}

export class SourceMap {
  /** An editor opens a file a second time if it comes back by another path, so the client's spelling is kept. */
  private spelledRoot: string;

  constructor(readonly root: string) {
    this.spelledRoot = root;
  }

  /** Undefined for a file outside the mudlib. */
  nameOf(path: string): string | undefined {
    const name =
      nameWithin(this.root, path) ??
      nameWithin(this.spelledRoot, path) ??
      nameWithin(real(this.root), real(path));
    if (name && path.endsWith(sep + name)) this.spelledRoot = path.slice(0, -name.length);
    return name;
  }

  pathOf(name: string): string {
    return join(this.spelledRoot, name);
  }
}
