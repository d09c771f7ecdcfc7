/** A button for each direction, always in its place, and beside them those for exits with names. */
import { create, element } from '../elements.ts';
import { directionOf, DIRECTIONS } from './directions.ts';

export class Exits {
  private exits: readonly string[] = [];
  private readonly buttons = new Map(
    DIRECTIONS.map((direction) => [direction, create('button', direction.short)]),
  );

  constructor(private readonly go: (exit: string) => void) {
    for (const [direction, button] of this.buttons) {
      button.style.gridArea = direction.short;
      button.ariaLabel = button.title = direction.name;
      button.addEventListener('click', () => {
        const exit = this.exits.find((name) => directionOf(name) === direction);
        if (exit) go(exit);
      });
      element('compass').append(button);
    }
  }

  show(exits: readonly string[]): void {
    this.exits = exits;
    const hadFocus = element('exits').contains(document.activeElement);
    const open = exits.map(directionOf);
    for (const [direction, button] of this.buttons) button.disabled = !open.includes(direction);
    const named = exits
      .filter((exit) => !directionOf(exit))
      .map((exit) => Object.assign(create('button', exit), { onclick: () => this.go(exit) }));
    element('named-exits').replaceChildren(...named);
    if (hadFocus && !document.activeElement?.matches('#exits :enabled'))
      element('exits').querySelector<HTMLElement>(':enabled')?.focus();
  }
}
