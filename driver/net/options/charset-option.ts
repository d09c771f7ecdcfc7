/** The messages of the CHARSET option (RFC 2066), from the server's side. */
const REQUEST = '\x01';
const ACCEPTED = '\x02';
const REJECTED = '\x03';
const TTABLE_IS = '\x04';
const TTABLE_REJECTED = '\x05';

/** What we offer, each with the spellings that clients have for it. */
const CHARSETS: readonly (readonly [string, RegExp])[] = [
  ['UTF-8', /^utf8$/],
  ['ISO-8859-1', /^(iso88591|latin1)$/],
  ['US-ASCII', /^(us)?ascii$/],
];

function charsetCalled(name: string): string | undefined {
  const bare = name.toLowerCase().replace(/[^a-z\d]/g, '');
  return CHARSETS.find(([, spellings]) => spellings.test(bare))?.[0];
}

export class CharsetOption {
  isAsking = false;

  constructor(private readonly send: (payload: string) => void) {}

  ask(): void {
    this.isAsking = true;
    this.send([REQUEST, ...CHARSETS.map(([name]) => name)].join(';'));
  }

  /** The client has switched the option off, and will not answer. */
  stopAsking(): void {
    this.isAsking = false;
  }

  /** Gives the character set if the message settles one. */
  receive(payload: string): string | undefined {
    const [verb, text] = [payload.slice(0, 1), payload.slice(1)];
    if (verb === REQUEST) return this.answer(text);
    this.isAsking = false;
    if (verb === TTABLE_IS) this.send(TTABLE_REJECTED);
    return verb === ACCEPTED ? charsetCalled(text) : undefined;
  }

  /** Where two requests cross, the server's counts. */
  private answer(request: string): string | undefined {
    const list = request.replace(/^\[TTABLE ?\]./s, '');
    // The list begins with its separator, which some clients leave out.
    const names = list.split(/^[^a-z\d]/i.exec(list)?.[0] ?? /[ ;,]/);
    const name = this.isAsking ? undefined : names.find(charsetCalled);
    this.send(name ? ACCEPTED + name : REJECTED);
    return name && charsetCalled(name);
  }
}
