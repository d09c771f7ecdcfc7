/** The settings of a connection, and what can be asked about it. */
import { isIPv6 } from 'node:net';
import * as C from '../../constants/configuration.ts';
import { INPUT_CHARMODE, INPUT_NOECHO } from '../../constants/input-to.ts';
import * as I from '../../constants/interactive-info.ts';
import * as P from '../../constants/protocols.ts';
import { TELOPT_COMPRESS, TELOPT_COMPRESS2 } from '../../constants/telnet.ts';
import { groupsOf } from '../../net/gate.ts';
import { KNOWN_PROTOCOLS } from '../../net/options/protocols.ts';
import type { Peer } from '../../net/transport.ts';
import { Closure } from '../../runtime/closure.ts';
import type { EfunDeclaration } from '../../runtime/efun.ts';
import { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import { findEncoding, UTF8 } from '../../values/encoding.ts';
import type { Encoding } from '../../values/encoding.ts';
import { raise } from '../../values/error.ts';
import { Mapping } from '../../values/mapping.ts';
import { kindOf } from '../../values/type-of.ts';
import { isInt, isTrue, read } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { User } from '../../world/users/user.ts';
import type { World } from '../../world/world.ts';

const ASCII_CODES = Array.from({ length: 128 }, (_, code) => code);
const NONE = new Uint8Array(128);
const ALL_BUT_NUL = Uint8Array.from(ASCII_CODES, (code) => Number(code > 0));
const NEWLINE = 10;
const AF_INET = 2;
const AF_INET6 = 10;

function badData(data: Value, expected: string): never {
  return raise(`Bad arg 3 to configure_interactive(): got '${kindOf(data)}', expected '${expected}'.`);
}

function intOf(data: Value): number {
  return isInt(data) ? Number(data) : badData(data, 'number');
}

function bufferSizeOf(data: Value): number {
  return intOf(data) < 0 ? Infinity : Math.min(intOf(data), Number.MAX_SAFE_INTEGER);
}

function encodingOf(data: Value): Encoding {
  if (typeof data !== 'string') badData(data, 'string');
  return findEncoding(data) ?? raise(`Error setting encoding: unsupported encoding '${data}'.`);
}

/** One entry for each ASCII character; undefined for the default. */
function charsetOf(data: Value, isString: boolean): Uint8Array | undefined {
  if (isString) {
    if (data === 0) return undefined;
    if (typeof data !== 'string') badData(data, 'string');
    return Uint8Array.from(ASCII_CODES, (code) => Number(data.includes(String.fromCharCode(code))));
  }
  if (!Array.isArray(data)) badData(data, 'array');
  return Uint8Array.from(ASCII_CODES, (code) => {
    const bits = read(data[code >> 3] ?? 0);
    return typeof bits === 'number' ? (bits >> (code & 7)) & 1 : 0;
  });
}

function showCharset(members: Uint8Array, isString: boolean): Value {
  if (isString) return String.fromCharCode(...ASCII_CODES.filter((code) => members[code]));
  return Array.from({ length: 16 }, (_, index) =>
    members.subarray(index * 8, index * 8 + 8).reduce((bits, member, bit) => bits | (member << bit), 0),
  );
}

/** C's `sockaddr_in` or `sockaddr_in6` as on Linux, in signed bytes. */
function socketAddress({ address, port }: Peer): number[] {
  const bytes = isIPv6(address)
    ? [0, 0, 0, 0, ...groupsOf(address).flatMap((group) => [group >> 8, group]), 0, 0, 0, 0]
    : [...address.split('.').map(Number), 0, 0, 0, 0, 0, 0, 0, 0];
  return [...Int8Array.of(isIPv6(address) ? AF_INET6 : AF_INET, 0, port >> 8, port, ...bytes)];
}

function refuseDefault(what: number, efun: string): never {
  const name = Object.entries({ ...C, ...P }).find(
    ([key, value]) => key.startsWith('IC_') && value === what,
  )?.[0];
  return raise(name ? `Default value for ${name} is not supported.` : `Illegal value ${what} for ${efun}().`);
}

function setCompression({ connection, negotiator }: User, option: number): void {
  if (option === 0) return connection.stopCompression();
  if (negotiator.isEnabled && option !== TELOPT_COMPRESS && option !== TELOPT_COMPRESS2) {
    raise(
      `Illegal value to arg 3 of configure_interactive with IC_MCCP: ${option}, expected TELOPT_COMPRESS (85) or TELOPT_COMPRESS2 (86).`,
    );
  }
  connection.startCompression(option, negotiator.isEnabled);
}

function configureDefault({ users: { defaults } }: World, what: number, data: Value): void {
  if (what === C.IC_MAX_WRITE_BUFFER_SIZE) defaults.maxWriteBuffer = bufferSizeOf(data);
  else if (what === C.IC_ENCODING) defaults.encoding = encodingOf(data);
  else if (what === P.IC_PROTOCOLS) defaults.protocols = intOf(data) & KNOWN_PROTOCOLS;
  else refuseDefault(what, 'configure_interactive');
}

function configure(world: World, user: User, what: number, data: Value): void {
  const { connection, negotiator } = user;
  switch (what) {
    case C.IC_MAX_WRITE_BUFFER_SIZE:
      connection.maxWriteBuffer = bufferSizeOf(data);
      break;
    case C.IC_SOCKET_BUFFER_SIZE:
      user.socketBufferSize = intOf(data) | 0;
      break;
    case C.IC_COMBINE_CHARSET_AS_STRING:
    case C.IC_COMBINE_CHARSET_AS_ARRAY:
      connection.input.combinable = charsetOf(data, what === C.IC_COMBINE_CHARSET_AS_STRING)?.map(
        (is, code) => (code === 0 || code === NEWLINE ? 0 : is),
      );
      break;
    case C.IC_CONNECTION_CHARSET_AS_STRING:
    case C.IC_CONNECTION_CHARSET_AS_ARRAY:
      connection.format.allowed = charsetOf(data, what === C.IC_CONNECTION_CHARSET_AS_STRING);
      break;
    case C.IC_QUOTE_IAC:
      connection.format.quotesIac = intOf(data) !== 0;
      break;
    case C.IC_TELNET_ENABLED:
      negotiator.isEnabled = connection.input.allowsEditing = intOf(data) !== 0;
      break;
    case C.IC_MCCP:
      setCompression(user, intOf(data) | 0);
      break;
    case C.IC_PROMPT:
      if (typeof data !== 'string' && !(data instanceof Closure)) badData(data, 'string/closure');
      if (data instanceof Closure && !data.owner)
        raise('Bad arg 3 for configure_interactive with IC_PROMPT: lambda closure not bound');
      user.prompt = data;
      break;
    case C.IC_MAX_COMMANDS:
      user.maxCommands = Math.min(Math.max(-1, intOf(data)), Number.MAX_SAFE_INTEGER);
      break;
    case C.IC_MODIFY_COMMAND:
      if (data !== 0 && !(data instanceof LpcObject)) badData(data, 'object');
      world.commands.setModifier(user.object, data || undefined);
      break;
    case C.IC_ENCODING:
      connection.setCodec(encodingOf(data));
      break;
    case P.IC_PROTOCOLS:
      negotiator.offer(intOf(data) & KNOWN_PROTOCOLS);
      break;
    case P.IC_REPEAT_PROMPT:
      user.prompter.repeats = intOf(data) !== 0;
      break;
    case P.IC_GUESS_ENCODING:
      connection.input.line.guess = data === 0 ? undefined : { utf8: UTF8, other: encodingOf(data) };
      break;
    default:
      raise(`Illegal value ${what} for configure_interactive().`);
  }
}

function defaultOf({ users: { defaults } }: World, what: number): Value {
  if (what < 0) raise('There is no default value for non-configuration values.');
  if (what === C.IC_MAX_WRITE_BUFFER_SIZE)
    return defaults.maxWriteBuffer === Infinity ? -1 : defaults.maxWriteBuffer;
  if (what === C.IC_ENCODING) return defaults.encoding.name;
  return what === P.IC_PROTOCOLS ? defaults.protocols : refuseDefault(what, 'interactive_info');
}

function settingOf(world: World, user: User, what: number): Value {
  const { connection, negotiator } = user;
  switch (what) {
    case C.IC_MAX_WRITE_BUFFER_SIZE:
      return connection.maxWriteBuffer === Infinity ? -1 : connection.maxWriteBuffer;
    case C.IC_SOCKET_BUFFER_SIZE:
      return user.socketBufferSize;
    case C.IC_COMBINE_CHARSET_AS_STRING:
    case C.IC_COMBINE_CHARSET_AS_ARRAY:
      return showCharset(connection.input.combinable ?? NONE, what === C.IC_COMBINE_CHARSET_AS_STRING);
    case C.IC_CONNECTION_CHARSET_AS_STRING:
    case C.IC_CONNECTION_CHARSET_AS_ARRAY:
      return showCharset(
        connection.format.allowed ?? ALL_BUT_NUL,
        what === C.IC_CONNECTION_CHARSET_AS_STRING,
      );
    case C.IC_QUOTE_IAC:
      return Number(connection.format.quotesIac);
    case C.IC_TELNET_ENABLED:
      return Number(negotiator.isEnabled);
    case C.IC_MCCP:
      return connection.compressionOption;
    case C.IC_PROMPT:
      return read(user.prompt);
    case C.IC_MAX_COMMANDS:
      return user.maxCommands;
    case C.IC_MODIFY_COMMAND:
      return world.commands.modifierOf(user.object) ?? 0;
    case C.IC_ENCODING:
      return connection.format.codec.name;
    case P.IC_PROTOCOLS:
      return negotiator.protocols?.offered ?? 0;
    case P.IC_REPEAT_PROMPT:
      return Number(user.prompter.repeats);
    case P.IC_GUESS_ENCODING:
      return connection.input.line.guess?.other.name ?? 0;
    default:
      return raise(`Illegal value ${what} for interactive_info().`);
  }
}

function snoopInfo({ master, users }: World, user: User, what: number): Value {
  const mayKnow = (victim: User): boolean =>
    master.is(vm.self) || isTrue(master.apply('valid_query_snoop', [victim.object]) ?? 0);
  if (what === I.II_SNOOP_NEXT) return (user.snooper && mayKnow(user) && user.snooper) || 0;
  if (what === I.II_SNOOP_PREV) {
    const victim = users.snoops.victimOf(user.object);
    return victim && mayKnow(victim) ? victim.object.current() : 0;
  }
  const snoopers: LpcObject[] = [];
  if (!mayKnow(user)) return snoopers;
  for (let { snooper } = user; snooper; snooper = users.userOf(snooper)?.snooper) snoopers.push(snooper);
  return snoopers;
}

function infoOf(world: World, user: User, what: number): Value {
  const { connection, negotiator, inputs } = user;
  const { compressor, peer } = connection;
  switch (what) {
    case I.II_IP_NAME:
      return world.erq.hostNames.nameOf(peer);
    case I.II_IP_NUMBER:
      return peer.address;
    case I.II_IP_PORT:
      return peer.port;
    case I.II_IP_ADDRESS:
      return socketAddress(peer);
    case I.II_MUD_PORT:
      return peer.localPort;
    case I.II_MCCP_STATS:
      return compressor ? [compressor.bytesIn, compressor.bytesOut] : 0;
    case I.II_INPUT_PENDING:
      return inputs.inputTos().at(-1)?.object.current() ?? 0;
    case I.II_EDITING: {
      const editor = inputs.handlers.findLast((handler) => !handler.isForOneLine);
      return editor ? editor.object?.current() || 1 : 0;
    }
    case I.II_IDLE:
      return Math.max(0, world.evaluator.time - user.lastInput);
    case I.II_NOECHO:
      return negotiator.stateOf(INPUT_NOECHO);
    case I.II_CHARMODE:
      return negotiator.stateOf(INPUT_CHARMODE);
    case I.II_SNOOP_NEXT:
    case I.II_SNOOP_PREV:
    case I.II_SNOOP_ALL:
      return snoopInfo(world, user, what);
    case P.II_PROTOCOLS:
      return negotiator.protocols?.active ?? 0;
    case P.II_WINDOW_SIZE:
      return negotiator.protocols?.windowSize?.slice() ?? 0;
    case P.II_TERMINAL: {
      const terminal = negotiator.protocols?.terminal;
      return terminal ? [terminal.client, terminal.type, terminal.mtts] : 0;
    }
    case P.II_ENVIRON:
      return Mapping.fromEntries(negotiator.protocols?.environment ?? []);
    case P.II_CHARSET:
      return negotiator.protocols?.charset ?? 0;
    case P.II_WEBSOCKET:
      return Number(peer.kind === 'websocket');
    default:
      return settingOf(world, user, what);
  }
}

export function connectionSettingEfuns(world: World): EfunDeclaration[] {
  const userOf = (object: LpcObject, efun: string): User =>
    world.users.holderOf(object) ??
    raise(`Bad arg 1 to ${efun}(): Object '${object.name}' is not interactive.`);
  return [
    {
      signature: 'void configure_interactive(object|null ob, number what, mixed data)',
      doc: 'Changes an IC_ setting of a connection, or with 0 the default for new ones. For another object than this one it is privileged.',
      privilege: 'configure_interactive',
      run(object: LpcObject | 0, what: number, data: Value) {
        if (object) userOf(object, 'configure_interactive');
        if (object !== vm.self && !world.master.allows('configure_interactive', object, what, data)) return;
        if (object) configure(world, userOf(object, 'configure_interactive'), what, data);
        else configureDefault(world, what, data);
      },
    },
    {
      signature: 'mixed interactive_info(object|null ob, number what)',
      doc: 'An IC_ setting or II_ fact of a connection, or with 0 the default setting for new ones.',
      run: (object: LpcObject | 0, what: number) =>
        object ? infoOf(world, userOf(object, 'interactive_info'), what) : defaultOf(world, what),
    },
  ];
}
