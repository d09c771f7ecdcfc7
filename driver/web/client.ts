/** The browser client. It connects to the address that it was loaded from. */
import { EditorLoader } from './editor-loader.ts';
import { Stage } from './effects/stage.ts';
import { element } from './elements.ts';
import { InputLine } from './input-line.ts';
import { Panel } from './panels/panel.ts';
import { Resume } from './resume.ts';
import { Screen } from './screen.ts';
import { Session } from './session.ts';

/** The waits, in seconds, before each new try after a connection has broken. */
const RETRY_DELAYS = [1, 2, 4, 8, 15, 30, 30, 30];

const screen = new Screen(click);
const panel = new Panel(click);
const resume = new Resume((name, data) => session.sendGmcp(name, data));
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
      if (isClean) resume.forget();
      if (wasOpen) screen.note(`\nDisconnected. ${delay ? 'Reconnecting.' : 'Press Enter to reconnect.'}`);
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
      resume.receive(name, data);
      panel.receive(name, data);
      stage.receive(name, data);
      editor.receive(name, data);
    },
    onGmcpReady: () => resume.begin(),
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

/** A button or a link types one line, and never as a password. */
function click(command: string): void {
  if (!inputLine.isMasked) send(command.replace(/[\0-\x1f]/g, ' '), false);
}

/** The phone has woken, or has its network back. */
function wake(): void {
  if (document.hidden) return;
  if (session.isOpen) return session.probe();
  // A player who has quit stays away.
  if (retries === 0) return;
  retries = 1;
  reconnect();
}

document.addEventListener('visibilitychange', wake);
window.addEventListener('online', wake);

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
