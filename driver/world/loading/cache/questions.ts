/** What a compilation asks, as plain data, and the fingerprints of the answers. */
import { typeFrom } from '../../../compiler/encoding/declarations.ts';
import type { TypeImage } from '../../../compiler/encoding/declarations.ts';
import type { CompilerHost, Refusal, SourceFile } from '../../../compiler/host.ts';
import type { Program } from '../../../runtime/program.ts';
import { bootTimeOf } from './boot-time.ts';
import { digest, ofStruct, Versions } from './fingerprints.ts';
import type { Digests } from './fingerprints.ts';

/** These may run LPC or write to the log. */
export type Request =
  | readonly ['include', ...Parameters<CompilerHost['include']>]
  | readonly ['autoInclude', included: string | null, isSystem: boolean]
  | readonly ['inherit' | 'echo', string]
  | readonly ['verdict', Parameters<CompilerHost['verdict']>[0], file: string, name: string | null];

/** These change nothing, and their answers hold until the next request. */
export type Look =
  | readonly ['macro' | 'hook' | 'simulEfun', name: string]
  | readonly ['bootTimeAgainst', number: string]
  | readonly ['simulProgram' | 'hasBootTime']
  | readonly ['struct', TypeImage];

export type Answer = SourceFile | Program | Refusal | string | boolean | void;

export type Exchange = readonly [question: Request | Look, fingerprint: string];

/** An answer of this length or less is its own fingerprint. */
const SHORT = 32;
const REQUESTS = new Set(['include', 'autoInclude', 'inherit', 'echo', 'verdict']);

export function isRequest(question: Request | Look): question is Request {
  return REQUESTS.has(question[0]);
}

export function ask(host: CompilerHost, request: Request): Answer {
  switch (request[0]) {
    case 'include':
      return host.include(request[1], request[2], request[3]);
    case 'autoInclude':
      return host.autoInclude(request[1] ?? undefined, request[2]);
    case 'inherit':
      return host.inherit(request[1]);
    case 'echo':
      return host.echo(request[1]);
    case 'verdict':
      return host.verdict(request[1], request[2], request[3] ?? undefined);
  }
}

/** Serves one pass through a compilation's questions. */
export class Fingerprints {
  private readonly versions = new Versions();

  constructor(
    private readonly host: CompilerHost,
    private readonly digests: Digests,
  ) {}

  ofAnswer(answer: Answer): string {
    if (typeof answer === 'string') return answer.length > SHORT ? `#${digest(answer)}#` : answer;
    if (typeof answer !== 'object') return String(answer);
    if ('text' in answer) return this.digests.ofHeader(answer);
    if ('error' in answer) return `!${answer.error}`;
    return this.digests.ofProgram(answer) + this.versions.ofProgram(answer);
  }

  ofLook(look: Look): string {
    const { host, digests, versions } = this;
    switch (look[0]) {
      case 'simulEfun':
        // `simulProgram` has the signatures. This makes the site, which outlives the function.
        return host.findSimulEfun(look[1]) ? '' : '!';
      case 'macro': {
        const macro = host.macros.get(look[1]);
        return typeof macro === 'function' ? macro() : String(macro);
      }
      case 'hasBootTime':
        return String(bootTimeOf(host) !== undefined);
      case 'bootTimeAgainst':
        return String(Math.sign(Number(bootTimeOf(host)) - Number(look[1])));
      case 'hook':
        return host.hookNamed(look[1]) ?? '';
      case 'simulProgram': {
        const program = host.simulProgram();
        return program ? digests.ofProgram(program) + versions.ofStructs(host.simulStructs()) : '';
      }
      case 'struct': {
        const { definition } = typeFrom(look[1]);
        return definition ? ofStruct(definition, versions) : '';
      }
    }
  }
}
