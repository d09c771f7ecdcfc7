import type { EfunDeclaration } from '../runtime/efun.ts';
import type { World } from '../world/world.ts';
import { compilingEfuns } from './compiling.ts';
import { connectionEfuns } from './connections/index.ts';
import { dataEfuns } from './data.ts';
import { mysqlEfuns } from './sql/mysql.ts';
import { pgsqlEfuns } from './sql/pgsql.ts';
import { storeEfuns } from './store.ts';
import { manualEfuns } from './manual.ts';
import { packetEfuns } from './packets/index.ts';
import { parseStringEfuns } from './parsing/parse-string.ts';
import { passwordEfuns } from './passwords.ts';
import { testEfunsForChecking } from './testing.ts';
import { textEfuns } from './text/index.ts';
import { timeEfuns } from './time/time.ts';
import { worldEfuns } from './world/index.ts';

/** One line for each file of efuns. */
const GROUPS: readonly ((world: World) => EfunDeclaration[])[] = [
  compilingEfuns,
  textEfuns,
  timeEfuns,
  dataEfuns,
  connectionEfuns,
  worldEfuns,
  storeEfuns,
  mysqlEfuns,
  pgsqlEfuns,
  passwordEfuns,
  manualEfuns,
  parseStringEfuns,
  packetEfuns,
  testEfunsForChecking,
];

export function allEfuns(world: World): EfunDeclaration[] {
  return GROUPS.flatMap((group) => group(world));
}
