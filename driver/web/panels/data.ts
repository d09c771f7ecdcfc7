/** GMCP from any game may have any shape. */
export function fieldsOf(data: unknown): Map<string, unknown> {
  return new Map(typeof data === 'object' && data !== null ? Object.entries(data) : []);
}

const ESCAPES = /\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(\x07|\x1b\\)|[\0-\x08\x0b-\x1f]/g;

export function withoutEscapes(text: string): string {
  return text.replace(ESCAPES, '');
}

/** Empty for what is neither text nor a number. */
export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? withoutEscapes(String(value)) : '';
}
