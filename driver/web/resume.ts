/** The token with which the game takes a player back without the password. */
import { recall, remember } from './tab-memory.ts';

/** A token ends an hour after it was given, so a page that is awake asks for new ones. */
const RENEWAL_MILLISECONDS = 5 * 60_000;

export class Resume {
  private ticket = recall<unknown>('resume');

  constructor(private readonly send: (name: string, data: unknown) => void) {
    setInterval(() => this.renew(), RENEWAL_MILLISECONDS);
  }

  /** For a connection that has just agreed to GMCP. */
  begin(): void {
    if (this.ticket) this.send('Mudlark.Resume.Login', this.ticket);
  }

  renew(): void {
    if (this.ticket) this.send('Mudlark.Resume.Renew', {});
  }

  receive(name: string, data: unknown): void {
    if (/^mudlark\.resume\.token$/i.test(name)) remember('resume', (this.ticket = data));
    else if (/^mudlark\.resume\.result$/i.test(name)) this.forget();
  }

  forget(): void {
    remember('resume', (this.ticket = undefined));
  }
}
