/** Completes the names of files, in `#include` and in strings. */
import { posix } from 'node:path';
import type { CompletionItem } from 'vscode-languageserver';
import { H_INCLUDE_DIRS } from '../../constants/driver-hook.ts';
import { resolveBeside } from '../../world/files/paths.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { Spot, Workspace } from '../workspace/workspace.ts';

const [FILE, FOLDER] = [17, 19] as const;

/** If a closure decides about includes, the folders in which it has found some. */
function includeFolders(workspace: Workspace, { program }: Analysis): string[] {
  const setting = workspace.mudlib.world.hooks.get(H_INCLUDE_DIRS);
  if (Array.isArray(setting)) return setting.map(String);
  const found = program.includes.flatMap(({ written, file }) =>
    written[0] === '<' && file.endsWith(written.slice(1, -1)) ? file.slice(0, 2 - written.length) : [],
  );
  return [...new Set(['sys/', ...found])];
}

function itemsFor(
  workspace: Workspace,
  { file, text, offset }: Spot,
  typed: string,
  bases: readonly string[],
  labelOf: (name: string) => string | undefined,
): CompletionItem[] {
  const { files } = workspace.mudlib.world;
  const way = typed.slice(0, typed.lastIndexOf('/') + 1);
  const range = workspace.documents.rangeOf({
    file,
    text,
    start: offset - typed.length + way.length,
    end: offset,
  });
  const items = new Map<string, CompletionItem>();
  for (const base of bases) {
    const folder = resolveBeside(`${way}.`, base);
    if (folder === undefined) continue;
    for (const name of files.list(folder && `${folder}/`) ?? []) {
      const isFolder = files.stat(posix.join(folder, name), true)?.isDirectory();
      const label = isFolder ? `${name}/` : labelOf(name);
      if (!label || name.startsWith('.')) continue;
      items.set(label, { label, kind: isFolder ? FOLDER : FILE, textEdit: { range, newText: label } });
    }
  }
  return [...items.values()];
}

/** `typed` is what follows the opening quote or angle bracket. */
export function completeInclude(
  workspace: Workspace,
  analysis: Analysis,
  spot: Spot,
  typed: string,
  isSystem: boolean,
): CompletionItem[] {
  const bases = [...(isSystem ? [] : [spot.file]), ...includeFolders(workspace, analysis)];
  return itemsFor(workspace, spot, typed, bases, (name) => (/\.(h|inc)$/.test(name) ? name : undefined));
}

/** An object's name is its file's without `.c`. */
export function completePath(workspace: Workspace, spot: Spot, typed: string): CompletionItem[] {
  return itemsFor(workspace, spot, typed, [spot.file, ''], (name) => name.replace(/\.c$/, ''));
}
