/** Each value of Char.Vitals that has a maximum, as `hp` with `maxhp` or `max_hp`, is a gauge. */
import { create, element } from '../elements.ts';
import { fieldsOf } from './data.ts';

const MOST_GAUGES = 24;
const FIRST = ['hp', 'mana', 'moves', 'xp'];

function gauge(name: string, value: number, max: number): HTMLElement {
  const label = create('label');
  const title = name.length <= 2 ? name.toUpperCase() : name[0].toUpperCase() + name.slice(1);
  label.dataset.name = name;
  label.append(
    create('span', title),
    create('span', `${value}/${max}`),
    Object.assign(create('progress'), { max, value }),
  );
  return label;
}

export class Gauges {
  /** Games often send only the values that have changed. */
  private readonly vitals = new Map<string, number>();

  show(data: unknown): void {
    const { vitals } = this;
    for (const [name, value] of fieldsOf(data))
      if (name && Number.isFinite(Number(value))) vitals.set(name.toLowerCase(), Number(value));
    const gauges = [...new Set([...FIRST, ...vitals.keys()])].flatMap((name) => {
      const max = vitals.get(`max${name}`) ?? vitals.get(`max_${name}`) ?? 0;
      return max > 0 ? [gauge(name, vitals.get(name) ?? 0, max)] : [];
    });
    element('gauges').replaceChildren(...gauges.slice(0, MOST_GAUGES));
  }

  clear(): void {
    this.vitals.clear();
    element('gauges').replaceChildren();
  }
}
