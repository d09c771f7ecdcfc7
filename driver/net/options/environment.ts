/** The messages of NEW-ENVIRON (RFC 1572), in which MUD clients say what they can do. */
const [IS, SEND, INFO] = ['\0', '\x01', '\x02'];
const USERVAR = '\x03';
const LONGEST_VALUE = 64;
/** VAR or USERVAR, a name, and perhaps VALUE and a value. ESC (2) quotes the byte after it. */
const VARIABLE = /[\0\x03]((?:[^\0-\x03]|\x02[^])*)(?:\x01((?:[^\0-\x03]|\x02[^])*))?/g;

/** Only these are asked for and kept: a terminal would also give away its user's name and display. */
const NAMES = [
  'CLIENT_NAME',
  'CLIENT_VERSION',
  '256_COLORS',
  'TRUECOLOR',
  'SCREEN_READER',
  'OSC_HYPERLINKS',
  'OSC_HYPERLINKS_SEND',
  'OSC_HYPERLINKS_PROMPT',
];

export const ENVIRONMENT_REQUEST = SEND + NAMES.map((name) => USERVAR + name).join('');

/** Enters an answer, or a later change, into `variables`. False if the message is neither. */
export function readEnvironment(payload: string, variables: Map<string, string>): boolean {
  if (payload[0] !== IS && payload[0] !== INFO) return false;
  for (const [, name, value] of payload.slice(1).matchAll(VARIABLE)) {
    if (value === undefined) variables.delete(name);
    else if (NAMES.includes(name)) variables.set(name, value.replace(/[^ -~]/g, '').slice(0, LONGEST_VALUE));
  }
  return true;
}
