/** What a MUD client says about itself, and the GMCP that it has been sent. */
import { subnegotiation } from '../../driver/net/telnet-parser.ts';

export const DO_MXP = '\xff\xfd\x5b';
export const gmcp = (name, data?) =>
  subnegotiation(
    201,
    Buffer.from(data === undefined ? name : `${name} ${JSON.stringify(data)}`).toString('latin1'),
  );
export const supports = (...packages) =>
  `\xff\xfd\xc9${gmcp(
    'Core.Supports.Set',
    packages.map((name) => `${name} 1`),
  )}`;
export const terminal = (...names) =>
  `\xff\xfb\x18${names.map((name) => subnegotiation(24, `\0${name}`)).join('')}`;
export const mtts = (bits) => terminal('CLIENT', 'ANSI', `MTTS ${bits}`);
export const environment = (...names) =>
  `\xff\xfb\x27${subnegotiation(39, `\0${names.map((name) => `\x03${name}\x011`).join('')}`)}`;

/** The bodies of the messages of that name. */
export function messages(raw: string, name: string) {
  return [...raw.matchAll(/\xff\xfa\xc9(\S+) ([^]*?)\xff\xf0/g)]
    .filter((found) => found[1] === name)
    .map((found) => JSON.parse(Buffer.from(found[2], 'latin1').toString()));
}
