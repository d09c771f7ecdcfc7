/** Keeps what the compiler tells about one compilation. */
import type { Resolved } from '../../compiler/check/calls.ts';
import type { SourceFile } from '../../compiler/host.ts';
import type { Observer } from '../../compiler/observer.ts';
import type { Position } from '../../compiler/source/token-stream.ts';
import type { VariableEntry } from '../../runtime/program.ts';
import type { StructType } from '../../values/struct.ts';
import type { LpcType } from '../../values/type.ts';

export interface DirectiveUse {
  readonly at: number;
  readonly position: Position;
}

export type Use =
  | { readonly kind: 'local'; readonly declaredAt: number }
  | { readonly kind: 'global'; readonly variable: VariableEntry }
  | { readonly kind: 'call'; readonly qualifier: string | undefined; readonly resolved: Resolved }
  | { readonly kind: 'member'; readonly owner: StructType };

export class Recording implements Observer {
  /** All definitions of each name, in their order. */
  readonly macros = new Map<string, DirectiveUse[]>();
  /** In the order of the program's `includes`. */
  readonly includes: (DirectiveUse & { readonly found: SourceFile })[] = [];
  readonly locals = new Map<number, LpcType>();
  readonly uses = new Map<number, Use>();

  macroDefined(at: number, position: Position, name: string): void {
    this.macros.set(name, [...(this.macros.get(name) ?? []), { at, position }]);
  }

  included(at: number, position: Position, found: SourceFile): void {
    this.includes.push({ at, position, found });
  }

  localDeclared(at: number, type: LpcType): void {
    this.locals.set(at, type);
    this.uses.set(at, { kind: 'local', declaredAt: at });
  }

  localUsed(at: number, declaredAt: number): void {
    // `$1` is declared nowhere.
    if (this.locals.has(declaredAt)) this.uses.set(at, { kind: 'local', declaredAt });
  }

  globalUsed(at: number, variable: VariableEntry): void {
    this.uses.set(at, { kind: 'global', variable });
  }

  functionUsed(at: number, qualifier: string | undefined, resolved: Resolved): void {
    this.uses.set(at, { kind: 'call', qualifier, resolved });
  }

  memberUsed(at: number, owner: StructType): void {
    this.uses.set(at, { kind: 'member', owner });
  }
}
