/** Messages that someone will wait for, whether they come before that or after. */
import type { Named } from './protocol.ts';

export class Mailbox<Message extends { type: string }> {
  private readonly unread: Message[] = [];
  private readonly waiting = new Set<() => void>();
  private closure: Error | undefined = undefined;

  put(message: Message): void {
    this.unread.push(message);
    for (const look of this.waiting) look();
  }

  /** No more will come. */
  close(reason: Error): void {
    this.closure = reason;
    for (const look of this.waiting) look();
  }

  /** Takes the first message of one of these types. Rejects if there will be none. */
  take<Type extends Message['type']>(...types: Type[]): Promise<Named<Message, Type>> {
    return new Promise((resolve, reject) => {
      const look = (): void => {
        const index = this.unread.findIndex(({ type }) => types.includes(type as Type));
        if (index < 0 && !this.closure) return;
        this.waiting.delete(look);
        if (index < 0) reject(this.closure);
        else resolve(this.unread.splice(index, 1)[0] as Named<Message, Type>);
      };
      this.waiting.add(look);
      look();
    });
  }
}
