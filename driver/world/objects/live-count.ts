import v8 from 'node:v8';

/**
 * How many instances of a class are alive, also those that only the running code holds. It takes a full
 * collection. V8 counts the prototypes of subclasses too, so say how many there are.
 * Undefined before Node 20.13.
 */
export function liveCount(
  kind: abstract new (...args: never[]) => object,
  subclasses = 0,
): number | undefined {
  const { emitWarning } = process;
  // Node announces the function as experimental, which is nothing that an admin can act on.
  process.emitWarning = (): void => {};
  try {
    return v8.queryObjects && v8.queryObjects(kind, { format: 'count' }) - subclasses;
  } finally {
    process.emitWarning = emitWarning;
  }
}
