/** What outlasts a reload of this tab, as when a phone has put the page away. It ends with the tab. */
const keyOf = (name: string): string => `mudlark ${location.pathname} ${name}`;

export function recall<Value>(name: string): Value | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(keyOf(name)) ?? 'null') as Value | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: string, value: unknown): void {
  try {
    if (value === undefined) sessionStorage.removeItem(keyOf(name));
    else sessionStorage.setItem(keyOf(name), JSON.stringify(value));
  } catch {
    // A browser may refuse storage, and the page works without.
  }
}
