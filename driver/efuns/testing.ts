/** The efuns of `mudlark test`. A served game does not have them. */
import type { EfunDeclaration } from '../runtime/efun.ts';
import type { LpcObject } from '../runtime/object.ts';
import { raise } from '../values/error.ts';
import type { Value } from '../values/value.ts';
import type { WorldConfig } from '../world/config.ts';

export interface TestPowers {
  connect(): number;
  type(client: number, line: string): string;
  hear(client: number): string;
  userOf(client: number): LpcObject | undefined;
  disconnect(client: number): void;
  advance(seconds: number): void;
  callAs(caller: LpcObject, target: LpcObject | string, name: string, args: readonly Value[]): Value;
  takeErrors(): string[];
}

export function testEfuns(powers: () => TestPowers): EfunDeclaration[] {
  const efuns: EfunDeclaration[] = [
    {
      signature: 'int scripted_connect()',
      doc: "Connects a client, as if to the game's port, and gives its number.",
      run: () => powers().connect(),
    },
    {
      signature: 'string scripted_type(number client, string line)',
      doc: 'Types a line, lets the game deal with it, and gives what scripted_hear() then would.',
      run: (client: number, line: string) => powers().type(client, line),
    },
    {
      signature: 'string scripted_hear(number client)',
      doc: 'Gives the text that has come for a client since it last heard, with prompts and colours and without telnet codes.',
      run: (client: number) => powers().hear(client),
    },
    {
      signature: 'object scripted_user(number client)',
      doc: "Gives the object that has the client's connection, or 0 once that is closed.",
      run: (client: number) => powers().userOf(client),
    },
    {
      signature: 'void scripted_disconnect(number client)',
      doc: "Drops a client's connection.",
      run: (client: number) => powers().disconnect(client),
    },
    {
      signature: 'void advance_clock(number seconds)',
      doc: 'Moves the clock on, and runs the heart beats, call_outs and resets on the way. Nothing else moves it.',
      run: (seconds: number) => powers().advance(seconds),
    },
    {
      signature: 'mixed call_as(object caller, object|string ob, string name, mixed args...)',
      doc: 'Calls a function as if `caller` did, to set up what a test has no right to. It reaches protected and private functions too.',
      run: (caller: LpcObject, target: LpcObject | string, name: string, ...args: Value[]) =>
        powers().callAs(caller, target, name, args),
    },
    {
      signature: 'string *take_errors()',
      doc: 'Gives the messages of the errors that the game has had during this test. They then no longer fail it.',
      run: () => powers().takeErrors(),
    },
  ];
  return efuns.map((efun) => ({ ...efun, isAddition: true, doc: `${efun.doc} Only under "mudlark test".` }));
}

/** Tools that only compile know the efuns, so that they can check tests. */
export function testEfunsForChecking({
  config,
}: {
  readonly config: Pick<WorldConfig, 'isDryRun'>;
}): EfunDeclaration[] {
  return config.isDryRun ? testEfuns(() => raise('This efun works only under "mudlark test".')) : [];
}
