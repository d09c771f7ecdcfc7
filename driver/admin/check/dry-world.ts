/** A world that prints nothing, writes nothing and talks to nobody. Its boot ends before the preloading. */
import { allEfuns } from '../../efuns/index.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { WorldConfig } from '../../world/config.ts';
import { BootError } from '../../world/running/boot-error.ts';
import { World } from '../../world/world.ts';

/** The results of the efuns that do nothing here. They claim success, or a master might give up its start. */
const PRETENDED = new Map<string, number>([
  ...'write_file write_bytes mkdir rmdir rm send_udp db_connect db_exec db_close'
    .split(' ')
    .map((name) => [name, 1] as const),
  ...'rename copy_file net_connect shutdown garbage_collection'.split(' ').map((name) => [name, 0] as const),
]);

/** Databases look empty, and never call back. */
const DATABASE_EFUN = /^(db|pg)_(?!conv_string)/;

function disarmed(efun: EfunDeclaration, name: string): EfunDeclaration {
  if (name === 'save_object')
    return { ...efun, run: (...args) => (typeof args[0] === 'string' ? 0 : efun.run(...args)) };
  if (name.startsWith('store_')) return { ...efun, run: () => (name === 'store_keys' ? [] : 0) };
  if (DATABASE_EFUN.test(name))
    return { ...efun, run: () => (name === 'db_handles' ? [] : (PRETENDED.get(name) ?? 0)) };
  return PRETENDED.has(name) ? { ...efun, run: () => PRETENDED.get(name) } : efun;
}

/** `adapt` may replace more efuns. */
export function dryWorld(
  config: WorldConfig,
  adapt = (efun: EfunDeclaration, _name: string, _world: World): EfunDeclaration => efun,
): World {
  const silence = (): void => {};
  const world = new World({ ...config, isDryRun: true, flags: [] }, { stdout: silence, stderr: silence });
  world.defineEfuns(
    allEfuns(world).map((efun) => {
      const name = /(\w+)\(/.exec(efun.signature)?.[1] ?? '';
      return adapt(disarmed(efun, name), name, world);
    }),
  );
  return world;
}

/** Throws a BootError. */
export function bootDryWorld(world: World): void {
  if (!world.files.stat(`${world.master.name}.c`, true))
    throw new BootError(
      `There is no ${world.master.name}.c in ${world.config.mudlib}. Name the mudlib with -m and its master with -M.`,
    );
  world.boot();
}
