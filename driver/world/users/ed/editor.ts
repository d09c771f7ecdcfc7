/**
 * The line editor. It sits on a user's input stack until it is left, and is either reading commands or
 * taking text. Its messages are LDMud's, since the upload scripts of clients wait for them.
 */
import { RE_EXCOMPATIBLE } from '../../../constants/regexp.ts';
import { apply } from '../../../runtime/calls.ts';
import type { Self } from '../../../runtime/object.ts';
import { vm } from '../../../runtime/vm.ts';
import { charge, checkStringLength } from '../../../values/meter.ts';
import { compileRegexp, RegexpFault } from '../../../values/regexp/regexp.ts';
import type { Regexp } from '../../../values/regexp/regexp.ts';
import { isTrue } from '../../../values/value.ts';
import type { Files } from '../../files/files.ts';
import { withoutLeadingSlashes } from '../../files/paths.ts';
import { defaultPackage } from '../../master/regexp-package.ts';
import type { RegexpPackageNeeds } from '../../master/regexp-package.ts';
import type { InputHandler } from '../input-stack.ts';
import type { User } from '../user.ts';
import { check, EdBuffer, EdFailure } from './buffer.ts';
import type { Range, SavedBuffer } from './buffer.ts';
import { CommandLine } from './command-line.ts';
import { EdFiles } from './files.ts';
import type { EdFilesNeeds, FileText } from './files.ts';
import { helpOn } from './help.ts';
import { expandTabs, indentOf, lpcIndenter, makeTabs, TAB_WIDTH } from './layout.ts';
import { Settings } from './settings.ts';
import { substitute } from './substitute.ts';

/** The lines that `z` and `Z` show beyond the addressed one. */
const PAGES = { z: 21, Z: 41 };
const UNFIT_FOR_GLOBAL = /[aAiceEgvqQx]/;

export interface EditorNeeds extends EdFilesNeeds, RegexpPackageNeeds {
  readonly files: EdFilesNeeds['files'] & Pick<Files, 'isLegal'>;
}

export interface SavedEditor {
  readonly kind: 'ed';
  readonly object: Self | undefined;
  readonly exitFunction: string;
  readonly fileName: string | undefined;
  readonly lastPattern: [pattern: string, flags: number] | undefined;
  readonly typing: { indent: number | undefined } | undefined;
  readonly buffer: SavedBuffer;
  readonly settings: number;
}

export class Editor implements InputHandler {
  readonly flags = 0;
  readonly isForOneLine = false;
  private buffer = new EdBuffer();
  private readonly files: EdFiles;
  private readonly settings: Settings;
  private fileName: string | undefined = undefined;
  private lastPattern: [pattern: string, flags: number] | undefined = undefined;
  /** Set while text is being typed. `indent` is undefined without autoindent. */
  private typing: { indent: number | undefined } | undefined = undefined;
  private isInGlobal = false;

  constructor(
    private readonly needs: EditorNeeds,
    private readonly user: User,
    /** The object whose `exitFunction` is called at the end. */
    readonly object: Self | undefined,
    private readonly exitFunction: string,
    stored = needs.master.apply('retrieve_ed_setup', [user.object]),
  ) {
    this.files = new EdFiles(needs, () => user.object);
    this.settings = new Settings(typeof stored === 'number' ? stored : 0);
  }

  get prompt(): string {
    const { typing, settings } = this;
    if (!typing) return ':';
    const next = String(this.buffer.current + 1);
    const number = settings.has('smallnumber') ? `${next.padStart(3)} ` : `${next.padStart(6)}. `;
    return `${settings.has('number') ? number : ''}${' '.repeat(typing.indent ?? 0)}*\b`;
  }

  /** `name` has been approved by the master; undefined if it refused. */
  start(name: string | undefined): void {
    this.user.inputs.handlers.push(this);
    this.user.followInputs();
    if (name === undefined) return this.say('No file.');
    this.reporting(() => {
      this.load(name);
      this.buffer.current = Math.min(1, this.buffer.lines.length);
      this.say(`/${name}, ${this.buffer.lines.length} lines`);
    });
  }

  receive(line: string): void {
    this.reporting(() => (this.typing ? this.type(line, this.typing) : this.execute(line)));
  }

  /** Saves unwritten changes where the master says. */
  abandon(): void {
    const { buffer, user } = this;
    const { files, master } = this.needs;
    const { player } = vm;
    vm.player = user.object;
    const path = buffer.isChanged && master.apply('get_ed_buffer_save_file_name', [this.fileName ?? '']);
    const name = typeof path === 'string' ? withoutLeadingSlashes(path) : '';
    if (name && files.isLegal(name)) this.reporting(() => this.save(name, this.allTexts(), false));
    this.callExitFunction();
    vm.player = player;
  }

  saveState(): SavedEditor {
    const { object, exitFunction, fileName, lastPattern, typing } = this;
    const [buffer, settings] = [this.buffer.saveState(), this.settings.code];
    return { kind: 'ed', object, exitFunction, fileName, lastPattern, typing, buffer, settings };
  }

  static restored(needs: EditorNeeds, user: User, saved: SavedEditor): Editor {
    const editor = new Editor(needs, user, saved.object, saved.exitFunction, 0);
    editor.settings.code = saved.settings;
    editor.buffer.restoreState(saved.buffer);
    editor.fileName = saved.fileName;
    editor.lastPattern = saved.lastPattern;
    editor.typing = saved.typing;
    return editor;
  }

  private reporting(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof EdFailure)) throw error;
      this.say(error.message);
    }
  }

  private say(text: string): void {
    this.user.write(`${text}\n`);
  }

  private type(line: string, typing: { indent: number | undefined }): void {
    if (line === '.') {
      this.typing = undefined;
    } else if (typing.indent === undefined) {
      this.buffer.insert(this.buffer.current, [line]);
    } else {
      const text = line.replace(/^[\x04\x0b]+/, '');
      const outdent = (line.length - text.length) * this.settings.shiftWidth;
      typing.indent = Math.max(0, typing.indent - outdent) + indentOf(text);
      this.buffer.insert(this.buffer.current, [text.trim() && ' '.repeat(typing.indent) + text.trimStart()]);
    }
  }

  private readonly compile = (pattern: string): Regexp => {
    const flags = defaultPackage(this.needs) | (this.settings.has('excompatible') ? RE_EXCOMPATIBLE : 0);
    try {
      if (pattern !== '') this.lastPattern = [pattern, flags];
      if (this.lastPattern) return compileRegexp(...this.lastPattern);
    } catch (error) {
      if (!(error instanceof RegexpFault)) throw error;
      this.say(error.message);
      this.lastPattern = undefined;
    }
    throw new EdFailure();
  };

  private execute(line: string): void {
    const command = new CommandLine(line, this.buffer, this.compile);
    const name = command.take(/^(set\b|.)/) ?? '';
    check(!this.isInGlobal || name === 'set' || !UNFIT_FOR_GLOBAL.test(name));
    if (!this.view(name, command) && !this.edit(name, command)) this.manage(name, command);
  }

  /** The commands that change no text. False for others. */
  private view(name: string, command: CommandLine): boolean {
    const { buffer, settings } = this;
    switch (name) {
      case '': {
        const line = command.addresses.at(-1) ?? buffer.current + Number(!this.isInGlobal);
        this.show({ first: line, last: line });
        break;
      }
      case 'p':
      case 'P':
      case 'l':
        command.end();
        this.show(command.range(), name === 'l');
        break;
      case 'z':
      case 'Z': {
        const page = PAGES[name];
        const before = command.rest[0] === '-' ? page : command.rest[0] === '.' ? Math.ceil(page / 2) : 0;
        const first = command.range().last - before;
        this.show({ first: Math.max(1, first), last: Math.min(buffer.lines.length, first + page) });
        break;
      }
      case '=':
        this.say(String(command.range().last));
        break;
      case 'k':
        check(/^[a-z]$/.test(command.rest));
        buffer.marks.set(command.rest, buffer.slice(command.range())[0]);
        break;
      case 'n': {
        if (command.addresses.length > 0 || this.isInGlobal) {
          command.end();
          this.show(command.range(), false, true);
          break;
        }
        const isOn = !settings.has('number');
        settings.turn('number', isOn);
        settings.turn('list', isOn);
        this.say(isOn ? 'number ON, list ON' : 'number OFF, list OFF');
        break;
      }
      case 'h':
        this.user.write(helpOn(command.rest.trim()));
        break;
      case 'set':
        this.set(command.rest.trim());
        break;
      default:
        return false;
    }
    return true;
  }

  /** The commands that change the text. False for others. */
  private edit(name: string, command: CommandLine): boolean {
    const { buffer, settings } = this;
    const range = command.range();
    switch (name) {
      case 'a':
      case 'A':
      case 'i':
      case 'c': {
        command.end();
        const model = buffer.lines[(name === 'c' ? range.first : range.last) - 1]?.text ?? '';
        if (name === 'c') buffer.remove(range);
        buffer.current =
          name === 'c' ? range.first - 1 : name === 'i' ? Math.max(0, range.last - 1) : range.last;
        this.typing = { indent: settings.has('autoindent') === (name === 'A') ? undefined : indentOf(model) };
        break;
      }
      case 'd':
        command.end();
        buffer.remove(range);
        this.showIfWanted();
        break;
      case 'j':
        command.end();
        this.join(range.first === range.last ? { ...range, last: range.first + 1 } : range);
        break;
      case 'm':
      case 't': {
        const after = command.address();
        check(after !== undefined);
        if (name === 'm') buffer.move(range, after);
        else buffer.insert(after, buffer.texts(range));
        break;
      }
      case 's': {
        const isShown = /p[gp]*$/.test(command.rest);
        const changed = substitute(command, buffer, (line) => this.show({ first: line, last: line }));
        check(changed > 0 || this.isInGlobal);
        if (changed === 1 && !isShown) this.showIfWanted();
        break;
      }
      case 'g':
      case 'v':
        this.forEachMatch(command, name === 'g');
        break;
      case 'M': {
        const lines = command.range(buffer.all);
        if (buffer.isCrlf) buffer.rewrite(buffer.all, (text) => `${text}\r`);
        buffer.isCrlf = false;
        check(buffer.texts(lines).some((text) => text.endsWith('\r')));
        buffer.rewrite(lines, (text) => (text.endsWith('\r') ? text.slice(0, -1) : text));
        break;
      }
      case 'T': {
        const [, sign, digits] = /^([-+])(\d{0,2})$/.exec(command.rest) ?? [];
        check(sign);
        buffer.rewrite(range, (text) =>
          (sign === '+' ? makeTabs : expandTabs)(text, Number(digits) || TAB_WIDTH),
        );
        break;
      }
      case 'I':
        command.end();
        this.say('Indenting entire code...');
        buffer.rewrite(buffer.all, lpcIndenter(settings.shiftWidth, settings.has('tabindent')));
        this.say('Done indenting.');
        break;
      default:
        return false;
    }
    return true;
  }

  /** The commands about files and about leaving. */
  private manage(name: string, command: CommandLine): void {
    const { buffer } = this;
    if ((name === 'q' || name === 'e') && buffer.isChanged) throw new EdFailure('File has been changed.');
    switch (name) {
      case 'e':
      case 'E': {
        const file = this.fileOf(command, 'read');
        this.describe(file, this.load(file));
        if (this.files.isMissing(file)) this.say(`"${file}" is a new file.`);
        break;
      }
      case 'f': {
        const isQuestion = command.rest.trim() === '';
        this.fileName = this.fileOf(command, 'read');
        if (isQuestion) this.say(this.fileName);
        break;
      }
      case 'r': {
        const file = this.fileOf(command, 'read');
        const text = this.readOrComplain(file);
        check(text);
        buffer.insert(command.range(buffer.all).last, text.lines);
        this.describe(file, text);
        break;
      }
      case 'w':
      case 'W': {
        const file = this.fileOf(command, 'write');
        const texts = command.addresses.length > 0 ? buffer.texts(command.range()) : this.allTexts();
        this.save(file, texts, name === 'W');
        if (texts.length === buffer.lines.length) buffer.isChanged = false;
        break;
      }
      case 'x':
        command.end();
        this.save(this.fileOf(command, 'write'), this.allTexts(), false);
        this.quit();
        break;
      default:
        check((name === 'q' || name === 'Q') && command.addresses.length === 0);
        command.end();
        this.quit();
    }
  }

  private show(range: Range, isListCommand = false, isNumbered = this.settings.has('number')): void {
    const { settings } = this;
    const isListed = isListCommand || settings.has('list');
    const controls = isListed ? /[\0-\x1f\x7f]/g : /[\0-\x08\x0a-\x1f\x7f]/g;
    this.buffer.texts(range).forEach((text, index) => {
      const number = `${String(range.first + index).padStart(settings.has('smallnumber') ? 3 : 7)} `;
      const visible = text.replace(controls, (char) => `^${String.fromCharCode(char.charCodeAt(0) ^ 0x40)}`);
      const end = isListed ? '$' : '';
      this.say(`${isNumbered ? number : ''}${visible}${end}`);
    });
    this.buffer.current = range.last;
  }

  private showIfWanted(): void {
    const { current } = this.buffer;
    if (current > 0 && this.settings.has('print')) this.show({ first: current, last: current });
  }

  private set(words: string): void {
    const { settings, user } = this;
    const { master } = this.needs;
    if (words === '') return user.write(settings.describe());
    const isDone =
      words === 'save'
        ? isTrue(master.apply('save_ed_setup', [user.object, settings.code]) ?? 0)
        : settings.change(words);
    if (!isDone) throw new EdFailure("`set' command failed.");
  }

  private join(range: Range): void {
    const { buffer } = this;
    if (range.first === buffer.lines.length && range.first > 0) return;
    const texts = buffer.texts(range);
    checkStringLength(texts.reduce((length, text) => length + text.length, 0));
    buffer.remove({ ...range, first: range.first + 1 });
    buffer.lines[range.first - 1].text = texts.join('');
    buffer.current = range.first;
  }

  private forEachMatch(command: CommandLine, isMatchWanted: boolean): void {
    const { buffer } = this;
    const lines = buffer.slice(command.range(buffer.all));
    const { regexp } = command.pattern();
    const chosen = lines.filter((line) => regexp.test(line.text) === isMatchWanted);
    this.isInGlobal = true;
    try {
      for (const line of chosen) {
        charge(1);
        const number = buffer.numberOf(line);
        if (number === 0) continue;
        buffer.current = number;
        this.execute(command.rest);
      }
    } finally {
      this.isInGlobal = false;
    }
  }

  private allTexts(): string[] {
    return this.buffer.lines.map((line) => line.text);
  }

  private fileOf({ rest }: CommandLine, purpose: 'read' | 'write'): string {
    check(/^(\s|$)/.test(rest));
    const path = rest.trim() || (this.fileName && `/${this.fileName}`);
    if (!path) throw new EdFailure('No file name.');
    return this.files.approve(path, purpose);
  }

  private readOrComplain(name: string): FileText | undefined {
    const text = this.files.read(name);
    if (!text) this.say(`"${name}"  isn't readable.`);
    return text;
  }

  private load(name: string): FileText | undefined {
    const text = this.files.isMissing(name) ? undefined : this.readOrComplain(name);
    const buffer = new EdBuffer();
    buffer.insert(0, text?.lines ?? []);
    buffer.isChanged = false;
    buffer.isCrlf = text?.isCrlf ?? false;
    this.buffer = buffer;
    this.fileName = name;
    return text;
  }

  private describe(name: string, text: FileText | undefined): void {
    if (!text) return;
    this.say(
      text.endsInNewline
        ? `"${name}" ${text.lines.length} lines ${text.bytes} bytes`
        : '[Incomplete last line]',
    );
  }

  private save(name: string, texts: readonly string[], isAppending: boolean): void {
    const bytes = this.files.write(name, texts, this.buffer.isCrlf, isAppending);
    this.say(`"${name}" ${texts.length} lines ${bytes} bytes`);
  }

  private quit(): void {
    this.user.inputs.remove(this);
    if (this.object) this.callExitFunction();
    else this.say('Exit from ed.');
  }

  private callExitFunction(): void {
    const { object } = this;
    if (object) vm.as(object, () => apply(object, this.exitFunction, [], 'driver'));
  }
}
