/** What the debugger can ask of a world as it is now: its stack, variables and values. Looking runs no LPC. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { showValue } from '../admin/commands/lpc-values.ts';
import { refuse } from '../admin/console/command.ts';
import { Self } from '../runtime/object.ts';
import type { Visit } from '../runtime/probes.ts';
import { vm } from '../runtime/vm.ts';
import { Mapping } from '../values/mapping.ts';
import { Struct } from '../values/struct.ts';
import { kindOf } from '../values/type-of.ts';
import { QuotedArray, read } from '../values/value.ts';
import type { Value } from '../values/value.ts';
import type { World } from '../world/world.ts';
import { Expression, runAside } from './expression.ts';
import { argumentsOf, globalsOf, inSlot, localsOf } from './scope.ts';
import type { Variable } from './scope.ts';
import type { Call } from './stack.ts';

const LONGEST_SUMMARY = 500;
const LONGEST_KEY = 100;
/** For a client that does not ask for pages. */
const MOST_LISTED = 10_000;
const MOST_GROUPS = 100_000;

/** Variables that are shown together. */
interface Group {
  /** The call in which new values for them are evaluated. */
  readonly visit: Visit | undefined;
  /** Only if they come in pages. */
  readonly size?: number;
  list(start: number, end: number): Variable[];
}

/** No number is given twice, so one from an earlier stop finds nothing. */
let lastNumber = 0;

function fixed(name: string, value: Value): Variable {
  return { name, stored: () => value };
}

function entryOf(mapping: Mapping, key: Value): Variable {
  const name = showValue(key, LONGEST_KEY, Infinity);
  if (mapping.width !== 1) return fixed(name, mapping.row(key) ?? []);
  return { name, stored: () => mapping.get(key), set: (value) => mapping.set(key, value) };
}

function partsOf(value: Value): Omit<Group, 'visit'> | undefined {
  const items = value instanceof QuotedArray ? value.items : value;
  if (Array.isArray(items)) {
    const list = (start: number, end: number): Variable[] =>
      items.slice(start, end).map((_, index) => inSlot(`[${start + index}]`, items, start + index));
    return items.length > 0 ? { size: items.length, list } : undefined;
  }
  if (value instanceof Mapping && value.size > 0)
    return {
      size: value.size,
      list: (start, end) =>
        value
          .keys()
          .slice(start, end)
          .map((key) => entryOf(value, key)),
    };
  if (value instanceof Struct)
    return {
      list: () => value.definition.members.map(({ name }, index) => inSlot(name, value.values, index)),
    };
  return value instanceof Self && value.program.variableCount > 0
    ? { list: () => globalsOf(value) }
    : undefined;
}

function typeName(value: Value): string {
  return value instanceof Struct ? `struct ${value.definition.name}` : kindOf(value).replace('number', 'int');
}

export class Inspector {
  private readonly calls: Map<number, Call>;
  private readonly groups = new Map<number, Group>();

  constructor(
    private readonly world: World,
    stack: readonly Call[],
  ) {
    this.calls = new Map(stack.map((call) => [++lastNumber, call]));
  }

  stackTrace({ startFrame = 0, levels }: Dap.StackTraceArguments): Dap.StackTraceResponse['body'] {
    const frames = Array.from(this.calls, ([id, { name, at }]): Dap.StackFrame =>
      at
        ? { id, name, source: { path: at.file }, line: at.line, column: 1 }
        : { id, name, line: 0, column: 0, presentationHint: 'subtle' },
    );
    return {
      stackFrames: frames.slice(startFrame, levels ? startFrame + levels : undefined),
      totalFrames: frames.length,
    };
  }

  scopes({ frameId }: Dap.ScopesArguments): Dap.ScopesResponse['body'] {
    const visit = this.visitOf(frameId);
    if (!visit) return { scopes: [] };
    const scope = (name: string, list: () => Variable[], presentationHint?: string): Dap.Scope => ({
      name,
      presentationHint,
      variablesReference: this.keep({ visit, list }),
      expensive: false,
    });
    const objects = (): Variable[] => [
      fixed('this_object()', visit.self),
      fixed('previous_object()', visit.frame.caller?.self ?? 0),
      fixed('this_player()', vm.player ?? 0),
    ];
    return {
      scopes: [
        scope('Arguments', () => argumentsOf(visit), 'arguments'),
        scope('Locals', () => localsOf(visit), 'locals'),
        scope('Globals', () => globalsOf(visit.self, visit)),
        scope('Objects', objects),
      ],
    };
  }

  variables(request: Dap.VariablesArguments): Dap.VariablesResponse['body'] {
    const { filter, start = 0, count } = request;
    const { list, size, visit } = this.groupOf(request.variablesReference);
    if (filter === (size === undefined ? 'indexed' : 'named')) return { variables: [] };
    const end = start + Math.min(count || Infinity, MOST_LISTED);
    const variables = list(start, end).map(({ name, stored }) => ({
      name,
      ...this.describe(stored(), visit),
    }));
    if (!count && size !== undefined && size > end)
      variables.push({ name: '...', value: `${size - end} more`, variablesReference: 0 });
    return { variables };
  }

  setVariable({
    variablesReference,
    name,
    value,
  }: Dap.SetVariableArguments): Dap.SetVariableResponse['body'] {
    const { world } = this;
    const { list, visit } = this.groupOf(variablesReference);
    const { set, stored } =
      list(0, Infinity).find((variable) => variable.name === name) ?? refuse(`There is no ${name} here.`);
    if (!set) refuse(`${name} cannot be changed.`);
    runAside(world, visit, () => set(new Expression(value).valueIn(world, visit)));
    return this.describe(stored(), visit);
  }

  evaluate({ expression, frameId, context }: Dap.EvaluateArguments): Dap.EvaluateResponse['body'] {
    const { world } = this;
    const visit = frameId ? (this.visitOf(frameId) ?? refuse('This call has no variables.')) : undefined;
    const result = runAside(world, visit, () => new Expression(expression).valueIn(world, visit));
    const { value, ...rest } = this.describe(result, visit);
    const isWhole = context === 'repl' || context === 'clipboard';
    return { ...rest, result: isWhole ? showValue(result) : value };
  }

  private describe(stored: Value, visit: Visit | undefined): Omit<Dap.Variable, 'name'> {
    const value = read(stored);
    const parts = partsOf(value);
    return {
      value: showValue(value, LONGEST_SUMMARY, Infinity),
      type: typeName(value),
      variablesReference: parts ? this.keep({ ...parts, visit }) : 0,
      indexedVariables: parts?.size,
    };
  }

  private keep(group: Group): number {
    if (this.groups.size >= MOST_GROUPS) this.groups.clear();
    this.groups.set(++lastNumber, group);
    return lastNumber;
  }

  private groupOf(number: number): Group {
    return this.groups.get(number) ?? refuse('The game has gone on since that value was shown.');
  }

  private visitOf(frameId: number): Visit | undefined {
    return (this.calls.get(frameId) ?? refuse('The game is not stopped in that call.')).visit;
  }
}
