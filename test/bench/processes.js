// What a process and its children use: so a supervisor with its world. Needs Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';
import { sum } from './support.js';

function family(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [pid, ...children.flatMap(family)];
}

/** Of all threads: so with the store's syncs and V8's collectors. */
export function cpuMicroseconds(pid) {
  const threads = (each) => readdirSync(`/proc/${each}/task`).map((thread) => `/proc/${each}/task/${thread}`);
  const nanoseconds = (thread) => Number.parseInt(readFileSync(`${thread}/schedstat`, 'utf8'));
  return sum(family(pid).flatMap(threads).map(nanoseconds)) / 1000;
}

export function megabytes(pid) {
  const kilobytes = (each) => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${each}/status`, 'utf8'))[1]);
  return sum(family(pid).map(kilobytes)) / 1024;
}
