import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { World } from '../../world/world.ts';
import { callEfuns } from './calls.ts';
import { commandEfuns } from './commands.ts';
import { configurationEfuns } from './configuration.ts';
import { driverInfoEfuns } from './driver-info.ts';
import { driverEfuns } from './driver.ts';
import { inventoryEfuns } from './inventory.ts';
import { limitEfuns } from './limits.ts';
import { messageEfuns } from './messages.ts';
import { objectInfoEfuns } from './object-info.ts';
import { objectEfuns } from './objects.ts';
import { quotaEfuns } from './quotas.ts';
import { reloadingEfuns } from './reloading.ts';
import { shadowEfuns } from './shadows.ts';
import { timerEfuns } from './timers.ts';
import { tracingEfuns } from './tracing.ts';
import { wizlistEfuns } from './wizlist.ts';

export function worldEfuns(world: World): EfunDeclaration[] {
  return [
    callEfuns,
    commandEfuns,
    configurationEfuns,
    driverEfuns,
    driverInfoEfuns,
    inventoryEfuns,
    limitEfuns,
    messageEfuns,
    objectEfuns,
    objectInfoEfuns,
    quotaEfuns,
    reloadingEfuns,
    shadowEfuns,
    timerEfuns,
    tracingEfuns,
    wizlistEfuns,
  ].flatMap((group) => group(world));
}
