/**
 * The mudlib's master and simul_efuns, in a world that can write nothing. Only saved code runs there; the
 * compiler and the master's checkers read unsaved text.
 */
import { bootDryWorld, dryWorld } from '../../admin/check/dry-world.ts';
import { checkedExtensions } from '../../admin/check/master-checks.ts';
import type { CompilerHost, Diagnostic } from '../../compiler/host.ts';
import { protect } from '../../runtime/catch.ts';
import type { Program } from '../../runtime/program.ts';
import type { WorldConfig } from '../../world/config.ts';
import { Includes } from '../../world/loading/includes.ts';
import { BootError } from '../../world/running/boot-error.ts';
import type { World } from '../../world/world.ts';
import type { Documents } from './documents.ts';
import { withUnsaved } from './unsaved-efuns.ts';

export interface Trouble {
  readonly message: string;
  /** Those in which the compiler has found errors. */
  readonly files: ReadonlySet<string>;
}

export class Mudlib {
  readonly world: World;
  /** Why the master or the simul_efuns do not load. */
  readonly trouble: Trouble | undefined = undefined;
  /** Of the files that the master checks itself. */
  readonly scriptExtensions: readonly string[] = [];
  /** The programs that are compiled before there is a master, and before there are simul_efuns. */
  private readonly beforeMaster: ReadonlySet<string>;
  private readonly beforeSimulEfuns: ReadonlySet<string>;
  /** The stamps of the files that did not compile in the boot. A mudlib may go on with a spare. */
  private readonly failed: ReadonlyMap<string, string | undefined>;
  private readonly saved = new Map<string, { stamp: string; text: string | undefined }>();

  constructor(
    config: WorldConfig,
    private readonly documents: Pick<Documents, 'open'>,
  ) {
    const unsaved = (file: string): string | undefined => documents.open.get(file)?.text;
    const world = dryWorld({ ...config }, (...efun) => withUnsaved(...efun, unsaved));
    const errors: Diagnostic[] = [];
    let firstError = '';
    this.world = world;
    world.compilation.listener = (diagnostic): void => void (diagnostic.isWarning || errors.push(diagnostic));
    world.errors.listener = (message, _, isCaught): void =>
      void (isCaught || (firstError ||= message.trim()));
    try {
      bootDryWorld(world);
      if (
        !world.simulEfuns.program &&
        firstError &&
        world.master.ifLoaded?.program.findFunction('get_simul_efun')
      )
        throw new BootError('The simul_efun object does not load.');
      this.scriptExtensions = checkedExtensions(world);
    } catch (error) {
      if (!(error instanceof BootError)) throw error;
      const cause = errors.length ? `/${errors[0].file}:${errors[0].line}: ${errors[0].message}` : firstError;
      const files = new Set(errors.map(({ file }) => file));
      this.trouble = { message: `${error.message} ${cause}`.trim(), files };
    }
    world.compilation.listener = world.errors.listener = undefined;
    this.failed = new Map(errors.map(({ file }) => [file, this.stampOf(file)]));
    this.beforeMaster = new Set(world.master.ifLoaded?.program.blocks.map(({ program }) => program.name));
    this.beforeSimulEfuns = new Set(world.objects.all().map(({ program }) => program.name));
  }

  /** Whether a file of the code that runs here has been changed on the disk. */
  get isOutdated(): boolean {
    const hasChanged = this.world.sources.changeTest();
    return (
      this.world.objects.all().some(({ program }) => hasChanged(program)) ||
      [...this.failed].some(([file, stamp]) => this.stampOf(file) !== stamp)
    );
  }

  /** An error gives undefined. */
  run<Result>(action: () => Result, onError: (message: string) => void = () => {}): Result | undefined {
    return this.world.evaluate(() => protect(action, ({ message }) => onError(message.trim())));
  }

  exists(file: string): boolean {
    return this.documents.open.has(file) || this.world.files.find(file, true) !== undefined;
  }

  /** Undefined if it is missing or may not be read. Raises if it cannot be decoded. */
  read(file: string): string | undefined {
    const open = this.documents.open.get(file);
    if (open) return open.text;
    const stamp = this.stampOf(file);
    if (stamp === undefined) return undefined;
    let known = this.saved.get(file);
    if (known?.stamp !== stamp)
      this.saved.set(file, (known = { stamp, text: this.world.sources.read(file) }));
    return known.text;
  }

  private stampOf(file: string): string | undefined {
    const stats = this.world.files.find(file, true)?.stats;
    return stats && `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}`;
  }

  /** A mounted disk may give times in whole seconds, so a change need not show in them. */
  forget(file: string): void {
    this.saved.delete(file);
  }

  /** The game's host for the file, but that headers come from `readHeader` and inherits from `load`. */
  hostFor(
    file: string,
    readHeader: (name: string) => string | undefined,
    load: (name: string) => Program,
  ): CompilerHost {
    const { compilation, hooks, objects, master } = this.world;
    const host = compilation.host(file, load);
    const isBare = this.beforeMaster.has(file);
    const includes = new Includes({
      objects,
      hooks: isBare ? { get: () => 0, text: () => undefined } : hooks,
      master: isBare ? { apply: () => undefined, object: undefined } : master,
      sources: { readHeader },
    });
    return {
      ...host,
      ...(this.beforeSimulEfuns.has(file) && compilation.globalsWith(() => undefined)),
      ...(isBare && { verdict: () => true }),
      include: (name, isSystem, from) => includes.find(name, isSystem, from, file),
      autoInclude: (included, isSystem) => includes.automatic(included, isSystem, file),
      inherit(name) {
        let error = '';
        const program = protect(
          () => (isBare ? load(name) : host.inherit(name)),
          ({ message }) => (error = message.trim()),
        );
        return program ?? { error };
      },
    };
  }
}
