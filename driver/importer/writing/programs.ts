/** The `.prog` files. ROM's programs stay as they are, and Merc's are put into ROM's words. */
import type { Mobile, Trigger } from '../area.ts';
import { literal, printable } from './text.ts';

const MERC_TRIGGERS = new Map(Object.entries({ rand: 'random', all_greet: 'grall', hitprcnt: 'hpcnt' }));
const MERC_CHECKS = new Map(
  Object.entries({
    isfight: 'isfighting',
    ischarmed: 'ischarm',
    hitprcnt: 'hpcnt',
    inroom: 'room',
    goldamt: 'money',
    number: 'vnum',
  }),
);

/** Takes the place of a condition that the game does not understand, so that the rest keeps its shape. */
const NEVER = 'rand 0';
const NOT_UNDERSTOOD = '* Not understood';

function fromMerc(line: string): string {
  return line
    .replace(/(?<=^(?:mp(?:at|force)\s{1,9}\S{1,40}\s{1,9}){0,4})mp(?=[a-z])/gi, 'mob ')
    .replace(
      /^(if|or|and)\s+(\w+)\s*\(([^)]*)\)\s*(.*)/i,
      (_, word, check: string, subject: string, rest: string) =>
        [
          word,
          MERC_CHECKS.get(check.toLowerCase()) ?? check,
          subject.trim(),
          /^name$/i.test(check) ? rest.replace(/^(==|\/)\s*/, '') : rest,
        ]
          .join(' ')
          .trim(),
    );
}

function linesOf(program: string, isMerc: boolean): string[] {
  const lines = printable(program)
    .trimEnd()
    .split('\n')
    .map((whole) => {
      const indent = whole.slice(0, whole.length - whole.trimStart().length);
      const line = (isMerc ? fromMerc(whole.trim()) : whole.trim())
        .replace(/^'\s*/, 'say ')
        .replace(/^,\s*/, 'emote ');
      // It would be a heading here.
      if (line.startsWith('>')) return `${indent}* ${line}`;
      // What a mob says is text anyway.
      return indent + (/^mob\s/i.test(line) ? literal(line) : line);
    });
  return balanced(lines);
}

export const programFile = (text: string): string => `${linesOf(text, false).join('\n')}\n`;

export const scriptName = ({ vnum }: Mobile): string => `progs/mob_${vnum}.prog`;

const oneLine = (text: string): string => printable(text).replace(/\s+/g, ' ').trim();

/** Merc's `act` and `speech` take a phrase after "p", or else several words of which any will do. */
function mercHeadings({ kind, argument }: Trigger): string[] {
  const plain = oneLine(kind).replace(/_prog$/, '');
  const name = MERC_TRIGGERS.get(plain) ?? plain;
  const text = oneLine(argument);
  // These are no triggers, and would be obeyed.
  if (['use', 'prog', 'mobile'].includes(name)) return [];
  if (!['act', 'speech'].includes(name)) return [`${name} ${text}`];
  return /^p /.test(text) ? [`${name} ${text.slice(2)}`] : text.split(' ').map((word) => `${name} ${word}`);
}

export function scriptFile(mobile: Mobile): string {
  const links: string[] = [];
  const programs: string[] = [];
  mobile.triggers.forEach((trigger, index) => {
    const { kind, argument, program } = trigger;
    if (typeof program === 'number') {
      links.push(`addmprog ${program} ${oneLine(kind)} ${oneLine(argument)}`.trim());
      return;
    }
    const name = `part${index + 1}`;
    links.push(...mercHeadings(trigger).map((heading) => `addmprog ${name} ${heading}`));
    programs.push('', `>prog ${name}`, ...linesOf(program, true));
  });
  return `${[`* The triggers of ../npcs/${mobile.vnum}.c`, '>mobile', ...links, ...programs].join('\n')}\n`;
}

/** Turns lines into comments. `reasons` go from the number of a line, from 1. */
export function withoutLines(text: string, reasons: ReadonlyMap<number, string>): string {
  return text
    .split('\n')
    .flatMap((line, index) => {
      const reason = reasons.get(index + 1);
      if (reason === undefined || /^\s*(\*|>|$)/.test(line)) return [line];
      const [, indent, word] = /^(\s*)(?:(if|or|and)\b)?/i.exec(line) ?? [];
      const comments = [`${indent}${NOT_UNDERSTOOD}: ${oneLine(reason)}`, `${indent}* ${line.trim()}`];
      return word && line.trim() !== `${word} ${NEVER}`
        ? [...comments, `${indent}${word} ${NEVER}`]
        : comments;
    })
    .join('\n');
}

/** ROM lets an `if` be left open at the end, and stops at an `else` or an `endif` that has none. */
function balanced(lines: readonly string[]): string[] {
  const open: { hasElse: boolean }[] = [];
  const result = lines.map((line) => {
    const word = /^\s*(if|else|endif)\b/i.exec(line)?.[1].toLowerCase();
    const inner = open.at(-1);
    if (word === 'if') open.push({ hasElse: false });
    else if (word && (!inner || (word === 'else' && inner.hasElse)))
      return `* Without its "if": ${line.trim()}`;
    else if (word === 'endif') open.pop();
    else if (word && inner) inner.hasElse = true;
    return line;
  });
  return [...result, ...open.map(() => 'endif')];
}
