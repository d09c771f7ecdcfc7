// The thread of a server on a Unix socket that logs clients in as MySQL 8 does for an account that is not in its
// cache: on such a link it takes whatever follows for the password itself. It agrees to every statement.
import { createServer } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';

const { path, password } = workerData;
const CAPABILITIES = ['\x09\xa2', '\x28\0'];
const GREETING = `\x0a8.4.0\0\x01\0\0\0abcdefgh\0${CAPABILITIES[0]}\xff\x02\0${CAPABILITIES[1]}\x15${'\0'.repeat(10)}ijklmnopqrst\0caching_sha2_password\0`;
const PERFORM_FULL_AUTHENTICATION = '\x01\x04';
const OK = '\0\0\0\x02\0\0\0';
const ACCESS_DENIED = '\xff\x15\x04#28000Access denied';

createServer((client) => {
  const send = (number, text) =>
    client.write(String.fromCharCode(text.length, 0, 0, number) + text, 'latin1');
  client.on('error', () => {});
  client.on('data', (packet) => {
    const number = packet[3];
    if (number === 1) send(2, PERFORM_FULL_AUTHENTICATION);
    else if (number === 3) send(4, packet.toString('utf8', 4) === `${password}\0` ? OK : ACCESS_DENIED);
    else send(1, OK);
  });
  send(0, GREETING);
}).listen(path, () => parentPort.postMessage('listening'));
