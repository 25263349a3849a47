import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { alias } from './vite.config.js';

export const common = {
  resolve: { alias },
  // Dawn is a native addon and reads its driver from the environment, so tests run in processes and not in threads.
  test: { pool: 'forks', maxWorkers: 2, testTimeout: 180_000, hookTimeout: 180_000 },
} satisfies ViteUserConfig;

/** These leave no global changed, so they share a process and its device, and compile each kernel once. */
const TOGETHER = [
  'test/{air,cli,earth,family,looks,worlds}/*.test.ts',
  'test/sky/{layers,lighting,picture,saved}.test.ts',
  'test/formats/{compressed,embedded,export,lighting,overflow,pictures,tiling}.test.ts',
  'test/gpu/{bounds,compact,insets,layer-cache,lighting,passes,picture,settings,updates}.test.ts',
  'test/release/{documents,look}.test.ts',
  'test/text/{documents,json,spelling}.test.ts',
];

export default defineConfig({
  ...common,
  test: {
    globalSetup: 'test/support/shared-server.ts',
    maxWorkers: common.test.maxWorkers,
    projects: [
      { ...common, test: { ...common.test, name: 'apart', include: ['test/**/*.test.ts'], exclude: TOGETHER } },
      { ...common, test: { ...common.test, name: 'together', include: TOGETHER, isolate: false } },
    ],
  },
});
