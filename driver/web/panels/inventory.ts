/** What the player carries, from Char.Items. */
import { create, element } from '../elements.ts';
import { fieldsOf, textOf } from './data.ts';

const MOST_ITEMS = 500;

export class Inventory {
  private readonly items = new Map<string, Map<string, unknown>>();

  /** False for a message about another place. */
  receive(verb: string, data: unknown): boolean {
    const { items } = this;
    const fields = fieldsOf(data);
    if (fields.get('location') !== 'inv') return false;
    const listed = verb === 'list' ? fields.get('items') : [fields.get('item')];
    if (verb === 'list') items.clear();
    for (const entry of Array.isArray(listed) ? listed : []) {
      const item = fieldsOf(entry);
      const id = textOf(item.get('id') ?? entry);
      if (verb === 'remove') items.delete(id);
      else if (items.size < MOST_ITEMS) items.set(id, item);
    }
    this.draw();
    return true;
  }

  private draw(): void {
    const rows = new Map<string, { count: number; name: string; use: string }>();
    for (const item of this.items.values()) {
      const [name, attributes] = ['name', 'attrib'].map((field) => textOf(item.get(field)));
      const use = /[lL]/.test(attributes) ? 'wielded' : attributes.includes('w') ? 'worn' : '';
      const row = rows.get(name + use) ?? { count: 0, name, use };
      rows.set(name + use, { ...row, count: row.count + 1 });
    }
    const entries = [...rows.values()].map(({ count, name, use }) => {
      const entry = create('li', name);
      entry.append(create('small', `${use} ${count > 1 ? `×${count}` : ''}`.trim()));
      return entry;
    });
    element('things').replaceChildren(
      ...(entries.length > 0 ? entries : [create('li', 'You carry nothing.')]),
    );
  }
}
