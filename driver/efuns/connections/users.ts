/** Which objects have connections, and raw access to them. */
import type { EfunDeclaration } from '../../runtime/efun.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { currentPlace } from '../../runtime/trace.ts';
import { vm } from '../../runtime/vm.ts';
import { raise } from '../../values/error.ts';
import { chargeSize } from '../../values/meter.ts';
import { kindOf } from '../../values/type-of.ts';
import { Bytes, isInt, isTrue, readAll } from '../../values/value.ts';
import type { Value } from '../../values/value.ts';
import type { World } from '../../world/world.ts';
import { lowByte } from '../text/encodings.ts';
import { regularSelf } from '../world/arguments.ts';

/** So many can be arguments of one call. */
const FEW_BYTES = 1000;

/** The low eight bits of each int. */
export function bytesOf(message: Bytes | Value[], efun: string, position: number): Bytes {
  chargeSize(message instanceof Bytes ? message.text.length : message.length);
  if (message instanceof Bytes) return message;
  const codes = readAll(message).map((item) =>
    isInt(item)
      ? lowByte(item)
      : raise(`Bad arg ${position} to ${efun}(): got ${kindOf(item)}*, expected string/int*.`),
  );
  return codes.length <= FEW_BYTES
    ? new Bytes(String.fromCharCode(...codes))
    : Bytes.from(Uint8Array.from(codes));
}

function exec(world: World, to: LpcObject, from: LpcObject): boolean {
  const program = (currentPlace()?.program ?? vm.self.program).name;
  if (!isTrue(world.master.apply('valid_exec', [program, to, from]) ?? 0)) return false;
  if (to.destructed) return false;
  const user = world.users.userOf(from) ?? raise('Bad argument 2 to exec(): not interactive.');
  if (to !== from) world.users.exec(to, user);
  return true;
}

function snoop(world: World, snooper: LpcObject, victim: LpcObject | undefined): number {
  const { snoops } = world.users;
  if (!isTrue(world.master.apply('valid_snoop', [snooper, victim ?? 0]) ?? 0) || snooper.destructed) return 0;
  if (!victim) return Number(snoops.stop(snooper));
  const user = world.users.userOf(victim);
  if (!user) return 0;
  return snoops.start(snooper, user) ? 1 : -1;
}

export function userEfuns(world: World): EfunDeclaration[] {
  const { users, master } = world;
  return [
    {
      signature: 'object *users()',
      doc: 'All objects that have a connection.',
      run() {
        chargeSize(users.count);
        return users.all();
      },
    },
    {
      signature: 'int interactive(object ob = this_object)',
      doc: 'Gives 1 if the object has a connection.',
      run: (object: Value) => users.userOf(object) !== undefined,
    },
    {
      signature: 'void remove_interactive(object ob)',
      doc: "Ends the object's connection once the evaluation is over. The master's disconnect() is told.",
      run(object: LpcObject) {
        const user = users.userOf(object);
        if (user) users.remove(user);
      },
    },
    {
      signature: 'int exec(object to, object from)',
      doc: "Moves a connection from one object to another; if both have one, they swap. The master's valid_exec() must agree. Gives 1 on success.",
      run: (to: LpcObject, from: LpcObject) => exec(world, to, from),
    },
    {
      signature: 'int snoop(object snooper, object victim?)',
      doc: "Shows the snooper all that the victim types and sees, or ends its snooping. The master's valid_snoop() must agree. Gives 1 on success, 0 on failure, and -1 if the snoops would form a circle.",
      run: (snooper: LpcObject, victim?: LpcObject) => snoop(world, snooper, victim),
    },
    {
      signature: 'int binary_message(int*|bytes message, int flags?)',
      doc: "Sends bytes on this object's connection exactly as they are, in order with its text, and gives their number. The flags make no difference.",
      run(message: Bytes | Value[]) {
        const { text } = bytesOf(message, 'binary_message', 1);
        return users.userOf(vm.self)?.connection.writeBytes(text) ? text.length : 0;
      },
    },
    {
      signature: 'int send_gmcp(object user, string package, string json?)',
      isAddition: true,
      doc: 'Sends a GMCP message, such as "Char.Vitals" with the result of json_serialize(). Gives 0 if the client does not speak GMCP. For another object than this one it is privileged.',
      privilege: 'send_gmcp',
      run(object: LpcObject, name: string, json = '') {
        if (!/^[\w.-]+$/.test(name)) raise(`Bad arg 2 to send_gmcp(): '${name}' is no package name.`);
        if (object !== vm.self && !master.allows('send_gmcp', object, name)) return false;
        chargeSize(json.length);
        return users.userOf(object)?.negotiator.protocols?.sendGmcp(name, json);
      },
    },
    {
      signature: 'int net_connect(string host, number port)',
      doc: 'Opens a TCP connection for this object, in the background. Its logon() is called once it stands, or logon(-1) if it fails. Gives an NC_ code of comm.h.',
      privilege: 'net_connect',
      needsRegularObject: true,
      run(host: string, port: number) {
        const self = regularSelf('net_connect');
        master.require('net_connect', host, port);
        return users.network.connect(self, host, port);
      },
    },
    {
      signature: 'int send_udp(string host, number port, bytes|int* message)',
      doc: "Sends a datagram from the driver's UDP port. Gives 0 if there is no such port or the datagram cannot be sent.",
      privilege: 'send_udp',
      run(host: string, port: number, message: Bytes | Value[]) {
        const data = bytesOf(message, 'send_udp', 3).toBuffer();
        const { network } = users;
        return network.udp && master.allows('send_udp', host) && network.sendUdp(data, host, port);
      },
    },
  ];
}
