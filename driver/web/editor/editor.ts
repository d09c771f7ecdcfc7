/** The editor behind the command `edit`. It is a bundle of its own, which the page loads at its first use. */
import { CodeView } from './code-view.ts';
import { draftKey, Drafts } from './drafts.ts';
import { FileFormat, FormatError } from './file-format.ts';
import { Frame } from './frame.ts';
import { Remote, RemoteError } from './remote.ts';
import type { FileState, Problem, Send } from './remote.ts';

const MILLISECONDS_BETWEEN_LOOKS = 3000;

export interface EditorHost {
  readonly send: Send;
  /** Writes into the game's text. */
  note(text: string): void;
}

/** A version of a file in the game. */
interface Version {
  readonly stamp: string;
  readonly format: FileFormat;
  readonly isWritable: boolean;
}

interface OpenFile {
  readonly user: string;
  readonly file: string;
  /** The latest that is known. */
  version: Version;
  /** Of the version from which the text has grown. It differs while the wizard has yet to choose between the two. */
  stamp: string;
}

function versionOf({ stamp, writable }: FileState, bytes: string): Version {
  return { stamp, format: new FileFormat(bytes), isWritable: Boolean(writable) };
}

export class Editor {
  private readonly remote: Remote;
  private readonly drafts = new Drafts();
  private readonly frame = new Frame({
    save: () => this.enqueue(() => this.save(false)),
    update: () => this.enqueue(() => this.save(true)),
    close: () => this.enqueue(() => this.askToClose()),
  });
  private readonly view = new CodeView(this.frame.code, () => this.onEdit());
  private current: OpenFile | undefined;
  /** One thing happens at a time, so that no answer meets another file than it was asked for. */
  private work = Promise.resolve();
  private queued = 0;
  private isCutOff = false;

  constructor(private readonly host: EditorHost) {
    this.remote = new Remote(host.send);
    setInterval(
      () => this.queued > 0 || document.hidden || this.enqueue(() => this.look()),
      MILLISECONDS_BETWEEN_LOOKS,
    );
    addEventListener('beforeunload', (event) => this.drafts.areSafe || event.preventDefault());
  }

  receive(name: string, data: unknown): void {
    if (typeof data !== 'object' || data === null) return;
    const { file, user } = data as Record<string, unknown>;
    if (/\.reply$/i.test(name)) this.remote.receive(data);
    else if (/\.open$/i.test(name) && typeof file === 'string') this.open(String(user), file);
  }

  disconnect(): void {
    this.remote.disconnect();
    this.isCutOff = true;
    this.frame.say('The connection is lost. Your text is kept: log in again, and save it.', true);
  }

  private get isChanged(): boolean {
    return this.current !== undefined && this.view.text !== this.current.version.format.text;
  }

  private enqueue(step: () => Promise<void> | void): void {
    this.queued++;
    this.work = this.work
      .then(step)
      .catch((error: Error) => {
        if (this.current) this.frame.say(error.message, true);
        else this.host.note(`\n${error.message}`);
        if (!(error instanceof RemoteError || error instanceof FormatError)) reportError(error);
      })
      .finally(() => this.queued--);
  }

  private async fetch(file: string): Promise<Version> {
    const state = await this.remote.read(file);
    this.isCutOff = false;
    return versionOf(state, state.bytes);
  }

  private open(user: string, file: string, problem?: Problem): void {
    this.enqueue(async () => {
      const { current, frame, view } = this;
      if (current?.file === file && current.user === user) return view.focus();
      const version = await this.fetch(file);
      const left = this.isChanged
        ? `Your unsaved text of ${current?.file} is kept until you edit it again. `
        : '';
      const draft = this.drafts.find(draftKey(user, file));
      const open = (this.current = { user, file, version, stamp: draft?.stamp ?? version.stamp });
      frame.show(file);
      view.begin(file, version.format.text);
      if (draft) view.replace(draft.text);
      frame.say(
        left +
          (this.isChanged ? 'This is the text that you had not saved.' : version.stamp ? '' : 'A new file.'),
      );
      this.reconcile(open);
      if (problem) view.mark([problem]);
      if (problem) view.goTo(problem);
      view.focus();
    });
  }

  private onEdit(): void {
    if (!this.isCutOff) this.frame.say('');
    this.remember();
  }

  private remember(): void {
    if (!this.current) return;
    const { file, stamp, user, version } = this.current;
    const { isChanged } = this;
    this.drafts.keep(draftKey(user, file), isChanged ? { text: this.view.text, stamp } : undefined);
    this.view.setReadOnly(!version.isWritable);
    this.frame.describe(version.format.name, isChanged, version.isWritable);
  }

  /** Looks whether somebody else has changed the file. */
  private async look(): Promise<void> {
    const open = this.current;
    // Without a connection or a login, the wizard has been told already or will be at the next save.
    const state = open && (await this.remote.stat(open.file).catch(() => undefined));
    if (!open || !state) return;
    if (this.isCutOff) this.frame.say('');
    this.isCutOff = false;
    if (state.stamp === open.version.stamp && Boolean(state.writable) === open.version.isWritable) return;
    const [known, version] = [open.version, await this.fetch(open.file)];
    const follows = !this.isChanged && version.stamp !== '' && version.stamp !== known.stamp;
    open.version = version;
    if (follows) {
      this.view.replace(version.format.text);
      this.frame.say('The file has changed in the game. This is the new text.');
    }
    this.reconcile(open);
  }

  /** Has the wizard choose, if the text and the file have both changed. */
  private reconcile(open: OpenFile, andUpdate = false): void {
    const { frame, view } = this;
    const { format, stamp } = open.version;
    if (!this.isChanged) open.stamp = stamp;
    this.remember();
    if (open.stamp === stamp) return frame.ask();
    const settle = (step: () => Promise<void> | void) => () =>
      this.enqueue(async () => {
        if (this.current !== open) return;
        open.stamp = stamp;
        view.focus();
        await step();
      });
    const mine = settle(() => this.save(andUpdate));
    const theirs = settle(() => {
      view.replace(format.text);
      frame.say('This is the new text. Undo brings yours back.');
    });
    if (stamp === '') frame.ask('The file has been removed in the game.', { 'Save mine': mine });
    else
      frame.ask('The file has changed in the game.', {
        'Save mine over it': mine,
        'Take the new one': theirs,
      });
  }

  private async save(andUpdate: boolean, asUtf8 = false): Promise<void> {
    const { current: open, frame, view } = this;
    if (!open) return;
    const { text } = view;
    let bytes: string;
    try {
      bytes = open.version.format.bytesOf(text, asUtf8);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      frame.say('Nothing was saved.', true);
      return frame.ask(error.message, {
        'Save as UTF-8': () => this.enqueue(() => this.save(andUpdate, true)),
        'Go on editing': () => view.focus(),
      });
    }
    if (text.includes('\0')) throw new FormatError('The text holds a zero byte. Nothing was saved.');
    frame.say('Saving…');
    const saved = await this.remote.save(open.file, bytes, open.stamp);
    this.isCutOff = false;
    open.version = saved ? versionOf(saved, bytes) : await this.fetch(open.file);
    // If the file has this very text, the answer to an earlier save was lost.
    const isSaved = saved !== undefined || (open.version.stamp !== '' && open.version.format.text === text);
    if (isSaved) open.stamp = open.version.stamp;
    this.reconcile(open, andUpdate);
    frame.say(isSaved ? 'Saved.' : 'Nothing was saved.', !isSaved);
    if (isSaved && andUpdate) await this.update(open);
  }

  private async update({ file, user }: OpenFile): Promise<void> {
    const { frame, view } = this;
    const { problems, text } = await this.remote.update(file);
    const own = problems.filter((problem) => problem.file === file);
    frame.say(
      `Saved. ${text}`,
      problems.some(({ warning }) => !warning),
    );
    frame.list(problems, (problem) => {
      if (problem.file !== file) return this.open(user, problem.file, problem);
      view.goTo(problem);
      view.focus();
    });
    view.mark(own);
    const first = own.find(({ warning }) => !warning);
    if (first) view.goTo(first);
  }

  private askToClose(): void {
    if (!this.isChanged) return this.close();
    this.frame.ask('There is unsaved text.', {
      'Save and close': () =>
        this.enqueue(async () => {
          await this.save(false);
          if (!this.isChanged) this.close();
        }),
      Discard: () => this.enqueue(() => this.close()),
      'Go on editing': () => this.view.focus(),
    });
  }

  private close(): void {
    if (this.current) this.drafts.keep(draftKey(this.current.user, this.current.file), undefined);
    this.current = undefined;
    this.frame.hide();
  }
}
