/** Runs before each test file. A worker goes on to the next file, so none may leave anything behind. */
import { afterAll, afterEach, vi } from 'vitest';
import { clearMethodCache } from '../../driver/runtime/method-cache.ts';

// It would keep dozens of ended worlds on the heap.
afterEach(() => clearMethodCache());

afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.useRealTimers();
});
