/** What stands beside the text: gauges, exits, and a tab each for the map, the inventory and the chat. */
import { create, element } from '../elements.ts';
import { exitsOf } from './chart.ts';
import { fieldsOf, textOf } from './data.ts';
import { Exits } from './exits.ts';
import { Gauges } from './gauges.ts';
import { Inventory } from './inventory.ts';
import { MapView } from './map-view.ts';

const TABS = ['map', 'things', 'chat'] as const;
type Tab = (typeof TABS)[number];

const CHAT_LINES = 200;

export class Panel {
  private readonly exits: Exits;
  private readonly gauges = new Gauges();
  private readonly inventory = new Inventory();
  private readonly map: MapView;
  private chosen: Tab = 'map';

  constructor(type: (command: string) => void) {
    this.exits = new Exits(type);
    this.map = new MapView(type);
    for (const tab of TABS) element(`${tab}-tab`).addEventListener('click', () => this.choose(tab));
  }

  receive(name: string, data: unknown): void {
    const verb = /^char\.items\.(list|add|remove|update)$/i.exec(name)?.[1].toLowerCase();
    if (/^char\.(vitals|maxstats)$/i.test(name)) this.gauges.show(data);
    else if (/^room\.info$/i.test(name)) this.showRoom(data);
    else if (/^comm\.channel\.list$/i.test(name)) this.offer('chat');
    else if (/^comm\.channel\.text$/i.test(name)) this.showChat(fieldsOf(data));
    else if (verb && this.inventory.receive(verb, data)) this.offer('things');
    else return;
    element('panel').hidden = false;
  }

  /** The map and the chat are kept for the next connection. */
  clear(): void {
    this.gauges.clear();
    this.exits.show([]);
    element('panel').hidden = true;
  }

  private showRoom(info: unknown): void {
    element('room').textContent = textOf(fieldsOf(info).get('name')) || 'Exits';
    this.exits.show(exitsOf(info).map(([exit]) => exit));
    if (this.map.show(info)) this.offer('map');
  }

  private showChat(fields: ReadonlyMap<string, unknown>): void {
    const chat = element('chat');
    const isAtEnd = chat.scrollHeight - chat.scrollTop - chat.clientHeight < 8;
    const line = create('li', textOf(fields.get('text')));
    line.dataset.channel = textOf(fields.get('channel'));
    chat.append(line);
    if (chat.childElementCount > CHAT_LINES) chat.firstElementChild?.remove();
    if (isAtEnd) chat.scrollTop = chat.scrollHeight;
    this.offer('chat');
    element('chat-tab').classList.toggle('unread', this.chosen !== 'chat');
  }

  /** A tab appears once the game has sent something for it. */
  private offer(tab: Tab): void {
    if (!element(`${tab}-tab`).hidden) return;
    element(`${tab}-tab`).hidden = element('views').hidden = false;
    if (tab === this.chosen || tab === 'map' || element(`${this.chosen}-tab`).hidden) this.choose(tab);
  }

  private choose(chosen: Tab): void {
    this.chosen = chosen;
    for (const tab of TABS) {
      element(tab).hidden = tab !== chosen;
      element(`${tab}-tab`).ariaPressed = String(tab === chosen);
    }
    element(`${chosen}-tab`).classList.remove('unread');
    element('chat').scrollTop = element('chat').scrollHeight;
  }
}
