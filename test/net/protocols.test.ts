import { expect, test } from 'vitest';
import { subnegotiation } from '../../driver/net/telnet-parser.ts';
import { Client, eventually, inflate, START_MCCP } from '../support/client.ts';
import { serveWorld } from '../support/served-world.ts';

const [WILL, WONT, DO, DONT] = ['\xff\xfb', '\xff\xfc', '\xff\xfd', '\xff\xfe'];
const [GA, EOR] = ['\xff\xf9', '\xff\xef'];
const OFFERS = `${DO}\x18${DO}\x1f${WILL}\x2a${WILL}\x19${WILL}\xc9${WILL}\x46${WILL}\x56`;

async function connect() {
  const mud = await serveWorld({
    master: `void inaugurate_master(int reason) { ::inaugurate_master(reason); configure_interactive(0, IC_PROTOCOLS, PROTOCOL_ALL); }
    mapping get_mssp() { return ([ "NAME": "Te\\x01st", "PORT": ({ 1, 2 }) ]); }`,
    user: `void receive_gmcp(string name, string json) { send_gmcp(this_object(), json == "1" ? name : "Echo." + name, json); }
    void protocol_changed(int protocol) { "/master"->note("changed " + protocol); }
    void do_euro() { write("\\u20ac"); }
    void do_gmcp() { SHOW("%d", send_gmcp(this_object(), "Core.Ping")); }
    void do_secret() { input_to((: input_to("got", INPUT_NOECHO) :), INPUT_NOECHO); }
    void do_repeat() { configure_interactive(this_object(), IC_REPEAT_PROMPT, 1); }
    void do_count() { configure_interactive(this_object(), IC_PROMPT, function : int count { return ++count + "# "; }); }
    void do_guess() { configure_interactive(this_object(), IC_GUESS_ENCODING, "KOI8-R"); }
    void encoding_guessed(string name) { write(name + " "); }
    void do_code(string text) { SHOW("%x", text[0]); }
    void do_none() { configure_interactive(this_object(), IC_PROTOCOLS, 0); }`,
  });
  const client = await Client.connect(mud.ports[0]);
  await client.expect(`${OFFERS}> ${GA}`);
  const info = (what: number) => mud.evaluate(`interactive_info(users()[0], ${what})`);
  return { mud, client, info };
}

test('a client that refuses everything gets no answers, and prompts end in GA', async () => {
  const { client, info } = await connect();
  const refusals = OFFERS.replaceAll(DO, WONT).replaceAll(WILL, DONT);
  await client.exchange(`${refusals}gmcp`, `0\r\n> ${GA}`);
  expect([info(-100), info(-101), info(-102)]).toEqual([0, 0, 0]);
});

test('prompts end in EOR once that is agreed', async () => {
  const { client } = await connect();
  await client.exchange(`${DO}\x19ping`, `pong\r\n> ${EOR}`);
  await client.exchange(`${DONT}\x19ping`, `${WONT}\x19pong\r\n> ${GA}`);
});

test('NAWS reports each size, also one with the byte 255', async () => {
  const { mud, client, info } = await connect();
  await client.exchange(
    `${WILL}\x1f${subnegotiation(31, '\0\x50\0\x18')}${subnegotiation(31, '\0\xff\x01\0')}`,
    '> ',
  );
  expect(info(-101)).toEqual([255, 256]);
  expect(mud.events()).toEqual(['changed 1', 'changed 1', 'changed 1']);
});

test('TTYPE is asked until the MTTS bits come, which can switch UTF-8 on', async () => {
  const { client, info } = await connect();
  await client.send(`${WILL}\x18`).expect(subnegotiation(24, '\x01'));
  await client.send(subnegotiation(24, '\0TINTIN++')).expect(subnegotiation(24, '\x01'));
  await client.send(subnegotiation(24, '\0XTERM\x1b')).expect(subnegotiation(24, '\x01'));
  await client.exchange(`${subnegotiation(24, '\0MTTS 13')}euro`, '\xe2\x82\xac');
  expect(info(-102)).toEqual(['TINTIN++', 'XTERM', 13]);
});

test('a client with one terminal name is not asked for ever', async () => {
  const { client, info } = await connect();
  const name = subnegotiation(24, '\0VT100');
  await client.exchange(`${WILL}\x18${name}${name}ping`, `${subnegotiation(24, '\x01').repeat(2)}pong`);
  expect(info(-102)).toEqual(['VT100', 'VT100', 0]);
});

test.each([
  ['goes back to its first', ['ANSI', 'VT100', 'VT52', 'VTNT', 'VTNT', 'ANSI'], ['ANSI', 'ANSI', 0]],
  ['goes back without a repeat', ['Client', 'dumb', 'CLIENT'], ['Client', 'dumb', 0]],
  ['cannot go back', ['XTERM', 'VT100', 'VT100', 'VT100'], ['XTERM', 'XTERM', 0]],
  ['never ends', [...'abcdefghijklmnop'], ['a', 'b', 0]],
])('a list of terminals that %s is asked to its end and no further', async (_, names, terminal) => {
  const { client, info } = await connect();
  const answers = names.map((name) => subnegotiation(24, `\0${name}`)).join('');
  await client.exchange(
    `${WILL}\x18${answers}ping`,
    `${subnegotiation(24, '\x01').repeat(names.length)}pong`,
  );
  expect(info(-102)).toEqual(terminal);
});

test('a window size counts although it comes unagreed, and with a single 255', async () => {
  const { client, info } = await connect();
  await client.exchange('\xff\xfa\x1f\0\x50\0\xff\xff\xf0ping', 'pong');
  expect(info(-101)).toEqual([80, 255]);
});

test("a client's CHARSET request is rejected if it crosses ours, and taken afterwards", async () => {
  const { client, info } = await connect();
  const charset = (payload: string) => subnegotiation(42, payload);
  await client
    .send(`${DO}\x2a${WILL}\x2a${charset('\x01;US-ASCII')}`)
    .expect(`${charset('\x01;UTF-8;ISO-8859-1;US-ASCII')}${DO}\x2a${charset('\x03')}`);
  expect(info(-104)).toBe(0);
  await client.exchange(`${charset('\x02;utf8\0')}euro`, `\xe2\x82\xac> ${GA}`);
  for (const [request, answer, agreed] of [
    ['\x01[TTABLE]\x01 KOI8-R latin1', '\x02latin1', 'ISO-8859-1'],
    ['\x01UTF-8', '\x02UTF-8', 'UTF-8'],
    ['\x01', '\x03', 'UTF-8'],
    ['\x04\x01', '\x05', 'UTF-8'],
  ]) {
    await client.send(charset(request)).expect(charset(answer));
    expect(info(-104)).toBe(agreed);
  }
});

test('with IC_GUESS_ENCODING each line is read by itself, and the user is told how', async () => {
  const { client } = await connect();
  await client.exchange('guess\r\ncode \xc1', `> ${GA}KOI8-R 430\r\n> ${GA}`);
  await client.exchange('code \xc3\xa4\r\ncode a', `UTF-8 e4\r\n> ${GA}61\r\n`);
});

test('Core.Ping is answered once, by the mudlib or else by the driver', async () => {
  const { client } = await connect();
  const gmcp = (payload: string) => subnegotiation(201, payload);
  await client
    .send(`${DO}\xc9${gmcp('core.ping 120')}`)
    .expect(gmcp('Echo.core.ping 120') + gmcp('Core.Ping'));
  await client.exchange(
    `${gmcp('Core.Ping 1')}${gmcp(' A.B{}\0')}ping`,
    `${gmcp('Core.Ping 1')}${gmcp('Echo.A.B {}')}pong`,
  );
});

test('unasked text brings a new prompt only with IC_REPEAT_PROMPT, and one for all of a turn', async () => {
  const { mud, client } = await connect();
  const tell = (...texts: string[]) =>
    texts.forEach((text) => mud.evaluate(`tell_object(users()[0], ${JSON.stringify(text)})`));
  tell('a\n');
  await client.expect('a\r\n');
  await client.exchange(`${DO}\x19repeat`, `> ${EOR}`);
  tell('b\n', 'c\n');
  await client.expect(`\r\nb\r\nc\r\n> ${EOR}`);
  tell('Half a line');
  await client.expect('\r\nHalf a line');
  await client.exchange('count', `1# ${EOR}`);
  tell('d\n');
  await client.expect(`\r\nd\r\n2# ${EOR}`);
  await client.exchange('ping', `pong\r\n3# ${EOR}`);
});

test('CHARSET sets the encoding', async () => {
  const { client } = await connect();
  await client.send(`${DO}\x2a`).expect(subnegotiation(42, '\x01;UTF-8;ISO-8859-1;US-ASCII'));
  await client.exchange(`${subnegotiation(42, '\x02utf-8')}euro`, `\xe2\x82\xac> ${GA}`);
  await client.exchange(
    `${subnegotiation(42, '\x01 KOI8-R US-ASCII')}euro`,
    `${subnegotiation(42, '\x02US-ASCII')}EUR`,
  );
});

test('GMCP goes both ways in UTF-8, whatever the encoding', async () => {
  const { client } = await connect();
  const json = '{"a": "\xe2\x82\xac"}';
  await client
    .send(`${DO}\xc9${subnegotiation(201, `A.B ${json}`)}`)
    .expect(subnegotiation(201, `Echo.A.B ${json}`));
  await client.exchange('gmcp', `${subnegotiation(201, 'Core.Ping')}1`);
});

test("MSSP has the master's variables over the driver's", async () => {
  const { mud, client } = await connect();
  const status = `\x01NAME\x02Test\x01PLAYERS\x021\x01UPTIME\x02${mud.world.bootTime}\x01PORT\x021\x022`;
  await client.send(`${DO}\x46`).expect(subnegotiation(70, status));
});

test('compression starts when the offer is taken', async () => {
  const { client } = await connect();
  await client.exchange(`${DO}\x56ping`, START_MCCP);
  await eventually(() => expect(inflate(client.received)).toBe(`pong\r\n> ${GA}`));
});

test('echo is switched once for a password and its confirmation, even if the client does not answer', async () => {
  const { client } = await connect();
  await client.exchange('secret\r\na\r\nb', `${WILL}\x01got "b"\r\n${WONT}\x01> `);
});

test('offers can be withdrawn', async () => {
  const { client } = await connect();
  await client.exchange('none\r\nping', `${OFFERS.replaceAll(DO, DONT).replaceAll(WILL, WONT)}> pong\r\n> `);
});

test('MXP begins locked, and NEW-ENVIRON keeps only what was asked for, also through a snapshot', async () => {
  const mud = await serveWorld({
    user: `void do_links() { configure_interactive(this_object(), IC_PROTOCOLS, PROTOCOL_MXP | PROTOCOL_ENVIRON); }
      void do_told() { SHOW("%s", json_serialize(interactive_info(this_object(), II_ENVIRON))); }`,
  });
  const client = await mud.logIn();
  await client.exchange('links', '\xff\xfb\x5b\xff\xfd\x27> ');
  await client.send('\xff\xfd\x5b').expect('\xff\xfa\x5b\xff\xf0\x1b[7z');
  expect(await client.send('\xff\xfb\x27').until('\xff\xf0')).toMatch(/^\xff\xfa\x27\x01(\x03\w+)+\xff\xf0$/);
  client.send('\xff\xfa\x27\0\0USER\x01ada\x03TRUECOLOR\x011\x03CLIENT_NAME\x01a\x02\x03b\xff\xf0');
  client.send('\xff\xfa\x27\x02\x03TRUECOLOR\xff\xf0');
  await client.exchange('told', '{ "CLIENT_NAME": "ab" }\r\n> ');

  const { protocols } = mud.world.users.connected()[0].negotiator;
  const { environment, ...older } = protocols.saveState();
  protocols.restoreState(older);
  await client.exchange('told', '{ }\r\n> ');
  protocols.restoreState({ ...older, environment });
  await client.exchange('told', '{ "CLIENT_NAME": "ab" }\r\n> ');
});
