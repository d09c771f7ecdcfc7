/** Draws the chart around the player. A click on a neighbouring room goes there. */
import { element } from '../elements.ts';
import { recall, remember } from '../tab-memory.ts';
import { Chart, moved } from './chart.ts';
import type { Room } from './chart.ts';
import { directionOf } from './directions.ts';
import type { Place } from './directions.ts';

const REACH = 6;
const CELL = 30;
const SIDE = 18;

function shape(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

export class MapView {
  private readonly chart = new Chart(recall<Room[]>('map'));

  constructor(private readonly go: (exit: string) => void) {
    document.addEventListener('visibilitychange', () => remember('map', this.chart.all));
  }

  /** False if the game does not number its rooms. */
  show(info: unknown): boolean {
    const { chart } = this;
    chart.visit(info);
    const { here } = chart;
    const rooms = chart.around(REACH);
    const drawing = element('drawing');
    if (!here) return (drawing.replaceChildren(), false);
    const pointOf = ([east, north]: Place): [number, number] => [
      (east - here.place[0]) * CELL,
      (here.place[1] - north) * CELL,
    ];
    const lines = rooms.flatMap((room) =>
      room.exits.flatMap(([exit, id]) => {
        const step = directionOf(exit)?.step;
        if (!step || step[2]) return [];
        const beyond = rooms.find((other) => other.id === id);
        const [[x1, y1], [x2, y2]] = [room.place, beyond?.place ?? moved(room.place, step, 0.6)].map(pointOf);
        return [shape('line', { x1, y1, x2, y2, class: beyond ? '' : 'unexplored' })];
      }),
    );
    drawing.replaceChildren(...lines, ...rooms.map((room) => this.drawRoom(room, here, pointOf(room.place))));
    element('map').setAttribute('aria-label', `Map around ${here.name}`);
    return true;
  }

  private drawRoom(room: Room, here: Room, [x, y]: [number, number]): SVGElement {
    const exit = here.exits.find(([, id]) => id === room.id)?.[0];
    const group = shape('g', {
      transform: `translate(${x} ${y})`,
      class: room === here ? 'here' : exit ? 'next' : '',
      'data-terrain': room.terrain,
    });
    group.append(
      shape('title', {}, room.name),
      shape('rect', { x: -SIDE / 2, y: -SIDE / 2, width: SIDE, height: SIDE, rx: 4 }),
    );
    for (const [way] of room.exits) {
      const up = directionOf(way)?.step[2];
      if (up) group.append(shape('path', { d: `M-4 ${-up} h8 l-4 ${-5 * up} z` }));
    }
    if (exit) group.addEventListener('click', () => this.go(exit));
    return group;
  }
}
