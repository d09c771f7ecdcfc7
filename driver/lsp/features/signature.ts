import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { callAround } from '../text/brackets.ts';
import { indexAt, piecesOf } from '../text/pieces.ts';
import type { Spot, Workspace } from '../workspace/workspace.ts';
import { definitionsOf } from './definition.ts';
import { commentFor, headFor, manualOn } from './describe.ts';

const MOST_SIGNATURES = 8;

export function signatureAt(workspace: Workspace, { file, text, offset }: Spot): SignatureHelp | null {
  const pieces = piecesOf(text);
  const call = callAround(pieces, indexAt(pieces, offset - 1));
  const names = call && workspace.namesOf(file);
  const meaning = call && names?.occurrenceAt(file, pieces[call.name].offset)?.meaning;
  if (!call || !meaning) return null;
  const sites = definitionsOf(workspace, meaning, names?.analysis);
  const signatures = new Map<string, SignatureInformation>();
  for (const site of sites.length ? sites.slice(0, MOST_SIGNATURES) : [undefined]) {
    const head = headFor(meaning, site);
    if (!head || signatures.has(head.label)) continue;
    const { label, parameters, hasRest } = head;
    const parts = meaning.kind === 'efun' ? manualOn(workspace, meaning).slice(0, 1) : commentFor(site);
    signatures.set(label, {
      label,
      documentation: { kind: 'markdown', value: parts.join('') },
      parameters: parameters.map((span) => ({ label: span })),
      activeParameter: hasRest ? Math.min(call.position, parameters.length - 1) : call.position,
    });
  }
  const [first] = signatures.values();
  if (!first) return null;
  return { signatures: [...signatures.values()], activeSignature: 0, activeParameter: first.activeParameter };
}
