import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/hercules/{scripts,plays}.ts'], disableConsoleIntercept: true },
});
