// A client of a real mudlib. It checks every answer, so a driver cannot win by failing.
import { once } from 'node:events';
import { connect } from 'node:net';

const DO_END_OF_RECORD = '\xff\xfd\x19';
const END_OF_PROMPT = '\xff\xef';
const SILENCE_MILLISECONDS = 30_000;

export const NAMES = ['anna', 'bruno', 'clara', 'dieter', 'erika'];
export const PASSWORD = 'geheim!123X';
export const friendOf = (index) => NAMES[(index + 1) % NAMES.length];

export class Player {
  text = '';
  received = 0;

  constructor(run, transcript) {
    Object.assign(this, { run, transcript });
    this.socket = connect({ port: run.port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
    this.socket.on('data', (data) => {
      this.text += data;
      this.received += data.length;
    });
    this.socket.on('error', (error) => (this.text += error.message));
  }

  /** Takes all that came up to `end`. */
  async read(end) {
    while (!this.text.includes(end)) {
      await once(this.socket, 'data', { signal: AbortSignal.timeout(SILENCE_MILLISECONDS) }).catch(() => {
        throw this.run.failure(`gave no prompt after ${JSON.stringify(this.text.slice(-500))}`);
      });
    }
    const { text } = this;
    this.text = '';
    return text;
  }

  async send(command, expected = '') {
    this.socket.write(`${command}\r\n`);
    const answer = await this.read(END_OF_PROMPT);
    this.transcript.push(`${answer}  <- ${command}\n`);
    if (!answer.includes(expected))
      throw this.run.failure(`answered "${command}" without "${expected}": ${JSON.stringify(answer)}`);
    return answer;
  }

  /** The mudlib marks its prompts once the client has agreed to that; some mark the waiting one at once. */
  async logIn(answers, { marksAtOnce = false } = {}) {
    this.socket.write(DO_END_OF_RECORD, 'latin1');
    if (marksAtOnce) await this.read(END_OF_PROMPT);
    for (const answer of answers) await this.send(answer);
  }
}
