/** `trace()`: shows a user the calls that their commands cause. */
import {
  TRACE_APPLY,
  TRACE_ARGS,
  TRACE_CALL,
  TRACE_CALL_OTHER,
  TRACE_EXEC,
  TRACE_HEART_BEAT,
  TRACE_OBJNAME,
  TRACE_RETURN,
} from '../../constants/trace.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { Self } from '../../runtime/object.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { observeCalls } from '../../runtime/observer.ts';
import type { Observer } from '../../runtime/observer.ts';
import { vm } from '../../runtime/vm.ts';
import { warn } from '../../values/error.ts';
import { formatFloat } from '../../values/float.ts';
import { meter } from '../../values/meter.ts';
import { kindOf } from '../../values/type-of.ts';
import { Float, isTrue, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { livePlayer } from './arguments.ts';

function brief(stored: Value | undefined): string {
  const value = read(stored ?? 0);
  if (typeof value !== 'object')
    return typeof value === 'string' ? JSON.stringify(value.slice(0, 200)) : String(value);
  if (value instanceof Float) return formatFloat(value.value);
  return value instanceof Self ? `OBJ(${value.name})` : `<${kindOf(value).toUpperCase()}>`;
}

export function tracingEfuns(world: World): EfunDeclaration[] {
  const levels = new Map<LpcObject, number>();
  const prefixes = new WeakMap<LpcObject, string>();

  /** The user who is to see a trace, if the master lets them. */
  function tracer(what: string, argument: Value): LpcObject | undefined {
    const player = livePlayer();
    const mayTrace =
      player &&
      world.messages.isUser(player) &&
      isTrue(world.master.apply('valid_trace', [what, argument]) ?? 0);
    return mayTrace ? player : undefined;
  }

  function setLevel(user: LpcObject, level: number): void {
    levels.set(user, level);
    for (const [other, its] of levels) if (its === 0 || !world.messages.isUser(other)) levels.delete(other);
    observeCalls(observer, levels.size > 0);
  }

  const observer: Observer = ({ name }, self, args, proceed) => {
    const user = vm.player;
    const level = (user && levels.get(user)) ?? 0;
    const isLeftOut = name === 'heart_beat' && !(level & TRACE_HEART_BEAT);
    if (!user || !level || isLeftOut || !self.name.startsWith(prefixes.get(user) ?? '')) return proceed();
    const { depth } = meter;
    const show = (text: string, values: readonly Value[]): void => {
      const where = level & TRACE_OBJNAME ? `${self.name} ` : '';
      const shown = level & TRACE_ARGS ? ` (${values.map(brief).join(', ')})` : '';
      world.users.tell(
        user,
        `*** ${String(depth).padStart(2)} ${' '.repeat(depth)}${where}${text}${shown}\n`,
      );
    };
    const outside = vm.isExternalCall ? (vm.previous ? TRACE_CALL_OTHER : TRACE_APPLY) : 0;
    if (level & (TRACE_CALL | outside))
      show(`${outside === TRACE_APPLY ? 'Apply' : outside ? 'Call other' : 'Call direct'} ${name}`, args);
    const result = proceed();
    if (level & TRACE_RETURN) show(`Return from ${name}`, [result]);
    return result;
  };

  world.snapshots.keep({
    tracing: {
      saveState: () => world.users.all().map((user) => [user, levels.get(user), prefixes.get(user)]),
      restoreState(tracers: [LpcObject, number | undefined, string | undefined][]) {
        for (const [user, level, prefix] of tracers) {
          if (level) setLevel(user, level);
          if (prefix !== undefined) prefixes.set(user, prefix);
        }
      },
    },
  });

  return [
    {
      signature: 'int trace(number flags)',
      doc: "Shows this_player() the calls and returns that the TRACE_* flags select, and gives the flags before; -1 unless that is a user whom the master's valid_trace() accepts. There are no instructions for TRACE_EXEC to show.",
      run(flags: number) {
        const user = tracer('trace', flags);
        if (!user) return -1;
        if (flags & TRACE_EXEC) warn('trace(): TRACE_EXEC has no effect, since LPC runs as machine code.');
        const before = levels.get(user) ?? 0;
        setLevel(user, flags);
        return before;
      },
    },
    {
      signature: 'string traceprefix(string|int prefix)',
      doc: 'Limits trace() to objects whose name, without a leading slash, begins so. A number lifts the limit. Gives the prefix before.',
      run(prefix: Value) {
        const user = tracer('traceprefix', prefix);
        const before = user && prefixes.get(user);
        if (user && typeof prefix === 'string') prefixes.set(user, prefix);
        else if (user) prefixes.delete(user);
        return before;
      },
    },
  ];
}
