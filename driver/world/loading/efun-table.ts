import { Efun } from '../../runtime/efun.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';

/** The efuns that this world's programs can call, by name. */
export class EfunTable extends Map<string, Efun> {
  define(declarations: readonly EfunDeclaration[]): void {
    for (const declaration of declarations) {
      const efun = new Efun(declaration);
      if (this.has(efun.name)) throw new Error(`The efun ${efun.name}() is declared twice.`);
      this.set(efun.name, efun);
    }
  }
}
