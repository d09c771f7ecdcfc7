/** The bodies of a program's functions, each decoded only while its JavaScript is written. */
import type { Body, Code, FunctionDefinition } from '../../runtime/function.ts';
import { emitFunction } from '../emit/function.ts';
import { BodyReader } from './body-reader.ts';

export interface Bodies {
  bytes: Uint8Array;
  pool: unknown[];
  /** One for each constant of the source whose number is in the pool. Only a compilation knows them. */
  pooledInts: readonly number[];
}

export class EncodedBody implements Body {
  constructor(
    readonly bodies: Bodies,
    readonly offset: number,
  ) {}

  emit(definition: FunctionDefinition, takesRefs: boolean): Code {
    return emitFunction(definition, this.reader().read(), takesRefs);
  }

  emitProbed(definition: FunctionDefinition, takesRefs: boolean): Code {
    return emitFunction(definition, this.reader().readWithNames(), takesRefs, true);
  }

  reader(): BodyReader {
    return new BodyReader(this.bodies.bytes, this.bodies.pool, this.offset);
  }
}
