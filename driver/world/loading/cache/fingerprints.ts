/** Short texts that are equal when a compilation could not tell two answers apart. */
import { createHash } from 'node:crypto';
import { structImage } from '../../../compiler/encoding/declarations.ts';
import { outlineOf } from '../../../compiler/encoding/image.ts';
import type { Outline } from '../../../compiler/encoding/image.ts';
import type { SourceFile } from '../../../compiler/host.ts';
import type { Program } from '../../../runtime/program.ts';
import type { StructType } from '../../../values/struct.ts';

const MOST_KNOWN_HEADERS = 2000;

/** 128 bits, in hexadecimal. UTF-16 keeps apart what UTF-8 would not: a hook's text may be ill-formed. */
export function digest(...texts: readonly string[]): string {
  const hash = createHash('sha256');
  for (const text of texts) hash.update(`${text.length}:`).update(text, 'utf16le');
  return hash.digest('hex').slice(0, 32);
}

/** Remembers the digests that many compilations need. */
export class Digests {
  private readonly headers = new Map<string, { text: string; digest: string }>();
  private readonly programs = new WeakMap<Program, string>();

  ofHeader({ name, text }: SourceFile): string {
    const known = this.headers.get(name);
    if (known?.text === text) return known.digest;
    if (this.headers.size >= MOST_KNOWN_HEADERS) this.headers.clear();
    const header = { text, digest: digest(name, text) };
    this.headers.set(name, header);
    return header.digest;
  }

  /** Of all that an heir or a caller can learn, which leaves out the bodies and the lines. */
  ofProgram(program: Program, outline?: Outline): string {
    const known = this.programs.get(program);
    if (known) return known;
    const inherited = program.inherits.map((inherit) => this.ofProgram(inherit.program));
    const whole = [program.name, inherited, program.blockMaps, outline ?? outlineOf(program)];
    return this.remember(program, digest(JSON.stringify(whole)));
  }

  remember(program: Program, known: string): string {
    this.programs.set(program, known);
    return known;
  }
}

/**
 * Two versions of a file may look alike and still be two to one compilation: only one and the same is inherited
 * virtually once, and the newer wins. So a fingerprint also says how a version stands to those met before.
 */
export class Versions {
  private readonly ids = new Map<string, number[]>();

  ofProgram({ blocks }: Program): string {
    let text = '';
    for (let at = 0; at < blocks.length; at++)
      text += this.meet(blocks[at].program.name, blocks[at].program.id, at);
    return text;
  }

  ofStructs(structs: readonly StructType[]): string {
    return structs.map(({ programName, programId }, at) => this.meet(programName, programId, at)).join('');
  }

  private meet(name: string, id: number, position: number): string {
    const ids = this.ids.get(name);
    if (!ids) this.ids.set(name, [id]);
    else if (!ids.includes(id)) ids.push(id);
    return ids && ids.length > 1 ? ` ${position}:${ids.map((other) => Math.sign(other - id)).join()}` : '';
  }
}

export function ofStruct(struct: StructType, versions: Versions): string {
  return JSON.stringify(structImage(struct)) + versions.ofStructs([struct]);
}
