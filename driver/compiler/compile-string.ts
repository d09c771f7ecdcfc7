/** `compile_string()`: an expression or a block, as a closure. */
import { FunctionDefinition } from '../runtime/function.ts';
import { Program } from '../runtime/program.ts';
import { types } from '../values/type.ts';
import { checkBody } from './check/bodies.ts';
import { Scope } from './check/scope.ts';
import { Unit } from './check/unit.ts';
import type { Surroundings } from './check/unit.ts';
import { compileWith } from './compile.ts';
import { treeBody } from './emit/function.ts';
import type { CompilerHost } from './host.ts';
import { untypedSignature } from './lambda/lambda.ts';
import type { Parameter, Statement } from './syntax/ast.ts';
import { Cursor } from './syntax/cursor.ts';
import { parseExpression, parseSequence } from './syntax/expressions.ts';
import { parseStatements, startsExpression } from './syntax/statements.ts';

export interface StringRequest {
  /** Of the object that asks. */
  readonly programName: string;
  readonly text: string;
  readonly parameters: readonly string[];
  readonly isBlock: boolean;
  readonly isAsync: boolean;
  /** Whether the code may be followed by other text. */
  readonly detectsEnd: boolean;
  readonly surroundings: Surroundings;
}

export interface CompiledString {
  /** That of the whole, and then those of its inline closures. */
  readonly definitions: readonly FunctionDefinition[];
  readonly rest: string;
}

const EXPRESSION_STARTS = new Set(
  `<name> <string> <bytes> <int> <float> <char> <symbol> <closure> ( (: [ :: ! ~ - ++ -- &
  async await catch decltype function yield`.split(/\s+/),
).add('<quoted array>');

function parseBody(cursor: Cursor, { isBlock, detectsEnd }: StringRequest): Statement[] {
  if (isBlock)
    return parseStatements(
      cursor,
      (kind) => detectsEnd && startsExpression(cursor) && !EXPRESSION_STARTS.has(kind),
    );
  const value = cursor.recovering(detectsEnd ? parseExpression : parseSequence);
  if (value && !detectsEnd && cursor.kind !== '<end>')
    cursor.recovering(() => cursor.fail('the end of the expression'));
  return [{ kind: 'return', at: 0, value }];
}

/** The text behind the last token that was parsed. */
function restAfter({ stream, at, kind }: Cursor, text: string): string {
  const main = stream.positionOf(stream.tokens.length - 1).source;
  const next = stream.positionOf(at);
  const last = at > 0 ? stream.positionOf(at - 1) : undefined;
  if (kind !== '<end>' && (next.source !== main || (last?.source === main && last.offset === next.offset))) {
    stream.error(at, 'The code ends within a macro or an included text');
  }
  return last?.source === main
    ? text.slice(last.offset + main.runAt(last.offset).tokens[0].text.length)
    : text;
}

export function compileString(request: StringRequest, host: CompilerHost): CompiledString | undefined {
  const { programName, text, isAsync } = request;
  const name = `${programName} (string)`;
  return compileWith({ name, text }, host, ({ stream }) => {
    const cursor = new Cursor(stream);
    const body = parseBody(cursor, request);
    const unit = new Unit(new Program(name), stream, host, treeBody, request.surroundings);
    const scope = new Scope(unit, { name: '<lambda>', returnType: types.mixed, isTyped: true, isAsync });
    const signature = untypedSignature(request.parameters, isAsync);
    const parameters = request.parameters.map((parameter): Parameter => ({
      at: 0,
      name: parameter,
      type: undefined,
      value: undefined,
      isRest: false,
    }));
    const definition = new FunctionDefinition('<lambda>', undefined, signature, name, 1);
    definition.body = treeBody(
      checkBody(scope, signature, parameters, { kind: 'block', at: 0, end: cursor.at, body }, true),
    );
    return { definitions: [definition, ...unit.inlineDefinitions], rest: restAfter(cursor, text) };
  });
}
