/** The `h` command. */

/** For each command: its form, what it does, and more for `h` followed by the command. */
const COMMANDS: readonly (readonly string[])[] = [
  ['/pattern/', 'go to the next line that matches; // repeats the search'],
  ['?pattern?', 'the same, backwards'],
  ['=', 'show the number of the line'],
  ['a', 'add text after the line', 'A line with only a dot ends the text.'],
  ['A', 'like a, with autoindent the other way round'],
  ['c', 'replace lines with new text', 'A line with only a dot ends the text.'],
  ['d', 'delete lines'],
  ['e file', 'edit another file, unless this one has changes'],
  ['E file', 'edit another file in any case'],
  ['f file', 'show or set the name of the file'],
  ['g/pattern/command', 'run the command on each line that matches'],
  ['h', 'this list; hs explains s, and so on'],
  ['i', 'add text before the line', 'A line with only a dot ends the text.'],
  ['I', 'indent the whole file as LPC'],
  ['j', 'join lines'],
  ['kx', "mark the line with the letter x; 'x then is its address"],
  ['l', 'show lines with their tabs and ends'],
  ['m line', 'move lines to after another'],
  [
    'M',
    'remove the carriage returns at the ends of lines',
    'Otherwise a file with CR LF keeps them, on new lines too.',
  ],
  ['n', 'show lines with their numbers (1,$n); alone, switch numbers on or off'],
  ['p', 'show lines'],
  ['q', 'quit, unless there are changes'],
  ['Q', 'quit and lose the changes'],
  ['r file', 'insert a file after the line, or at the end'],
  [
    's/pattern/text/',
    'replace the first match in each line',
    'Append g for all matches, and p to see the result. Any character may stand for /.\n' +
      'In the text, & is the match, \\1 to \\9 are its groups, \\t is a tab and \\n splits the line.',
  ],
  [
    'set option',
    'show, change or save the options',
    'number, list and print show line numbers, tabs, and the line after d and s.\n' +
      'autoindent keeps the indentation while you type; ^D takes back "shiftwidth N" columns.\n' +
      'tabindent lets I use tabs, smallnumber narrows the numbers, excompatible swaps ( and \\(.\n' +
      '"set nolist" switches list off, and so on. "set save" keeps the options for next time.',
  ],
  ['t line', 'copy lines to after another'],
  ['T+ T-', 'turn blanks into tabs, or tabs into blanks', 'A number after the sign is the width of a tab.'],
  ['v/pattern/command', 'run the command on each line that does not match'],
  ['w file', 'write the lines, or all'],
  ['W file', 'append them to a file'],
  ['x', 'write the file and quit'],
  ['z z- z.', 'show a page from, up to or around the line'],
  ['Z Z- Z.', 'the same, twice as long'],
  ['!command', 'give a command to the game'],
];
const INTRODUCTION = `A command may follow an address (5p) or a range (1,$p). An address is a number,
. for the current line, $ for the last, a search or a mark, with any +N or -N.

`;

function row([form, summary]: readonly string[]): string {
  return `${form.padEnd(19)}${summary}\n`;
}

export function helpOn(topic: string): string {
  const entry = COMMANDS.find(([form]) => (form.startsWith('set') ? 'set' : form[0]) === topic);
  if (!entry) return INTRODUCTION + COMMANDS.map(row).join('');
  return row(entry) + (entry[2] ? `${entry[2]}\n` : '');
}
