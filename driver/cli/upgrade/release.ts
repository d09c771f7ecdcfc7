/**
 * A release is the files that `mudlark init` copies, by their names within a world. A world's origin is the
 * release that it was made from or last upgraded to. It lies beside the mudlib, where LPC cannot write.
 */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, VERSION } from '../installation.ts';
import { SETTINGS_FILE } from '../world-settings.ts';
import { namesBelow } from './disk.ts';
import { UpgradeError } from './error.ts';
import { digestOf, encodeRecord, loadData, loadName, loadText, readRecord, storeData } from './records.ts';
import type { RecordKind } from './records.ts';

export const ORIGIN_FILE = 'mudlark.origin';
/** The origin of the worlds that record none. It never changes. */
const FIRST_RELEASE = join(ROOT, 'templates', 'first-release.origin');
/** A mudlib with a smaller share of the first release's files did not come from it. */
const LEAST_SHARE = 0.1;

export interface Release {
  readonly version: string;
  readonly files: ReadonlyMap<string, Buffer>;
}

export interface Origin extends Release {
  /** The fingerprints of the world's former origins. They tell the order of builds that have one version. */
  readonly earlier: readonly string[];
}

const ORIGIN: RecordKind<Origin> = {
  kind: 'Mudlark origin',
  format: 1,
  remedy: `Take it from a backup, or from a new world of the release that this one's mudlib came from.`,
  parse: ({ version, earlier, files }) => ({
    version: loadText(version),
    earlier: (earlier as unknown[]).map(loadText),
    files: new Map(
      Object.entries(files as object).map(([name, data]) => {
        if (name !== SETTINGS_FILE && !name.startsWith('mudlib/'))
          throw new TypeError('it names a file outside the mudlib');
        return [loadName(name), loadData(data)];
      }),
    ),
  }),
};

export function shippedRelease(root = ROOT): Release {
  const files = new Map([[SETTINGS_FILE, readFileSync(join(root, 'templates', SETTINGS_FILE))]]);
  for (const [source, target] of Object.entries({ mudlib: 'mudlib', sys: 'mudlib/sys' }))
    for (const name of namesBelow(join(root, source)).sort())
      files.set(`${target}/${name}`, readFileSync(join(root, source, name)));
  return { version: VERSION, files };
}

export function firstRelease(): Origin {
  const release = readRecord(FIRST_RELEASE, { ...ORIGIN, remedy: 'Install Mudlark again.' });
  if (!release) throw new UpgradeError(`There is no ${FIRST_RELEASE}. Install Mudlark again.`);
  return release;
}

/** The same for a checkout with CRLF. */
export function fingerprintOf({ files }: Release): string {
  return digestOf(
    [...files.keys()]
      .sort()
      .flatMap((name) => [name, files.get(name)?.toString('latin1').replaceAll('\r\n', '\n')]),
  );
}

export function encodeOrigin({ version, files }: Release, former?: Origin): Buffer {
  return encodeRecord(ORIGIN, {
    version,
    earlier: former ? [...new Set([...former.earlier, fingerprintOf(former)])] : [],
    files: Object.fromEntries([...files].map(([name, data]) => [name, storeData(data)])),
  });
}

/** Undefined for a world whose mudlib is not the shipped one. */
export function originOf(world: string): Origin | undefined {
  const recorded = readRecord(join(world, ORIGIN_FILE), ORIGIN);
  if (recorded) return recorded;
  const first = firstRelease();
  const game = [...first.files.keys()].filter((name) => !name.startsWith('mudlib/sys/'));
  return game.filter((name) => existsSync(join(world, name))).length > game.length * LEAST_SHARE
    ? first
    : undefined;
}

/** How a world of this origin stands to a release. */
export function ageOf(origin: Origin, release: Release): 'older' | 'same' | 'newer' {
  const fingerprint = fingerprintOf(release);
  if (fingerprint === fingerprintOf(origin)) return 'same';
  const order = compareVersions(origin.version, release.version);
  return order > 0 || (order === 0 && origin.earlier.includes(fingerprint)) ? 'newer' : 'older';
}

/** `1.0.0-rc.1` comes before `1.0.0`. */
function compareVersions(one: string, other: string): number {
  const sortable = (version: string): string => (version.includes('-') ? version : `${version}-zzz`);
  return sortable(one).localeCompare(sortable(other), 'en', { numeric: true });
}
