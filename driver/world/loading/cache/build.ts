/** The build defines this as a digest of the driver's sources. */
declare const MUDLARK_BUILD: string | undefined;

/** Tells this driver from any other. One that runs from its sources trusts only its own process's entries. */
export const BUILD = typeof MUDLARK_BUILD === 'string' ? MUDLARK_BUILD : `${process.pid} ${Math.random()}`;
