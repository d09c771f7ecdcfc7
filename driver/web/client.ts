/** The browser client. It connects to the address that it was loaded from. */
import { EditorLoader } from './editor-loader.ts';
import { Stage } from './effects/stage.ts';
import { element } from './elements.ts';
import { InputLine } from './input-line.ts';
import { Panel } from './panel.ts';
import { Screen } from './screen.ts';
import { Session } from './session.ts';

/** The waits, in seconds, before each new try after a connection has broken. */
const RETRY_DELAYS = [1, 2, 4, 8, 15, 30, 30, 30];

const screen = new Screen();
const panel = new Panel((direction) => send(direction, false));
const stage = new Stage();
const inputLine = new InputLine(send);
const editor = new EditorLoader({
  send: (name, data) => session.sendGmcp(name, data),
  note: (text) => screen.note(text),
});
let retries = 0;
let retryTimer: number | undefined;
let session = connect();

function showStatus(text: string, state: 'online' | 'connecting' | 'offline'): void {
  element('status').textContent = text;
  element('status').className = state;
  element('reconnect').hidden = state !== 'offline';
}

function connect(): Session {
  const url = new URL('.', location.href);
  url.protocol = url.protocol.replace('http', 'ws');
  let wasOpen = false;
  showStatus('Connecting', 'connecting');
  return new Session(url, screen.terminal, {
    onOpen() {
      wasOpen = true;
      retries = 0;
      showStatus('Connected', 'online');
    },
    onClose(isClean) {
      const delay = isClean ? undefined : RETRY_DELAYS[retries++];
      if (wasOpen) screen.note('\nDisconnected. Press Enter to reconnect.');
      inputLine.setMasked(false);
      panel.clear();
      stage.clear();
      editor.disconnect();
      showStatus(delay ? `Retrying in ${delay} s` : 'Disconnected', 'offline');
      if (delay) retryTimer = setTimeout(reconnect, delay * 1000);
    },
    onText: (text) => screen.show(text),
    onMasking: (isMasked) => inputLine.setMasked(isMasked),
    onGmcp(name, data) {
      panel.receive(name, data);
      stage.receive(name, data);
      editor.receive(name, data);
    },
    onGameName: (name) => (document.title = element('game').textContent = name),
  });
}

function reconnect(): void {
  clearTimeout(retryTimer);
  if (session.isOver) session = connect();
}

function send(line: string, isMasked: boolean): boolean {
  if (!session.isOpen) {
    reconnect();
    return false;
  }
  session.sendLine(line);
  if (!isMasked) screen.note(line);
  return true;
}

screen.terminal.onResize(() => session.sendWindowSize());

element('reconnect').addEventListener('click', () => {
  reconnect();
  inputLine.focus();
});

document.addEventListener('keydown', ({ key, target, ctrlKey, metaKey }) => {
  if (element('editor').contains(target as Node)) return;
  if (key === 'PageUp' || key === 'PageDown') screen.terminal.scrollPages(key === 'PageUp' ? -1 : 1);
  const isForButton = target instanceof HTMLButtonElement && key === ' ';
  if (key.length === 1 && !ctrlKey && !metaKey && !isForButton) inputLine.focus();
});
