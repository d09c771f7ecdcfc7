/** Text on its way to users and to the `catch_tell()` of other livings. */
import { apply } from '../../runtime/calls.ts';
import type { LpcObject } from '../../runtime/object.ts';
import { vm } from '../../runtime/vm.ts';
import type { Log } from '../monitoring/log.ts';

export interface MessagesNeeds {
  readonly log: Pick<Log, 'stdout'>;
  readonly isConnected: (object: LpcObject) => boolean;
  /** Writes to the object's connection. */
  readonly send: (object: LpcObject, text: string) => void;
}

export class Messages {
  constructor(private readonly needs: MessagesNeeds) {}

  tell(object: LpcObject, text: string): void {
    if (object.destructed) return;
    if (!this.isUser(object)) apply(object, 'catch_tell', [text]);
    else if (!this.isCaughtByShadow(object, text)) this.needs.send(object, text);
  }

  /** What a snooped user sees or types. It is no message for the snooper, so `catch_snoop()` may take it. */
  tellSnooper(snooper: LpcObject, ...pieces: string[]): void {
    if (apply(snooper, 'catch_snoop', [pieces.join('')], 'driver') !== undefined) return;
    for (const piece of pieces) this.tell(snooper, piece);
  }

  isUser(object: LpcObject): boolean {
    return object.onceInteractive && this.needs.isConnected(object);
  }

  /** To `this_player()`, or to stdout if that is none that listens. */
  write(text: string): void {
    const { player } = vm;
    if (player && (player.commandsEnabled || this.isUser(player))) this.tell(player, text);
    else this.needs.log.stdout(text);
  }

  /** Unlike `write()`, it also reaches a `this_player()` that is no living. */
  print(text: string): void {
    if (vm.player) this.tell(vm.player, text);
    else this.needs.log.stdout(text);
  }

  /**
   * A user's text goes to the `catch_tell()` of the user or a shadow, unless it comes from there:
   * then it goes on down the chain, and from the user itself to the connection.
   */
  private isCaughtByShadow(user: LpcObject, text: string): boolean {
    const { self } = vm.frame;
    if (self === user) return false;
    let listener: LpcObject | undefined = user;
    while (listener.shadowedBy && listener.shadowedBy !== self) listener = listener.shadowedBy;
    for (; listener; listener = listener.shadowing) {
      const method = listener.program.root.method('catch_tell');
      if (!method || method.entry.modifiers.visibility === 'private') continue;
      vm.enter(listener);
      vm.leave(method.target.invoke(listener, [text]));
      return true;
    }
    return false;
  }
}
