/** What a compilation tells an editor about the names that it meets. `at` is a token's index in the stream. */
import type { VariableEntry } from '../runtime/program.ts';
import type { StructType } from '../values/struct.ts';
import type { LpcType } from '../values/type.ts';
import type { Resolved } from './check/calls.ts';
import type { SourceFile } from './host.ts';
import type { Position } from './source/token-stream.ts';

export interface Observer {
  /** `position` is that of the directive, and `at` of the first token behind it. */
  macroDefined(at: number, position: Position, name: string): void;
  included(at: number, position: Position, found: SourceFile): void;
  localDeclared(at: number, type: LpcType): void;
  localUsed(at: number, declaredAt: number): void;
  globalUsed(at: number, variable: VariableEntry): void;
  functionUsed(at: number, qualifier: string | undefined, resolved: Resolved): void;
  memberUsed(at: number, owner: StructType): void;
}
