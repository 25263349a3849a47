import { defineConfig, type TestProjectInlineConfiguration, type ViteUserConfig } from 'vitest/config';
import { filesOf, sharesProcess, type Tier } from './test/support/tiers.js';
import { alias } from './vite.config.js';

export const common = {
  resolve: { alias },
  // Dawn is a native addon and reads its driver from the environment, so tests run in processes and not in threads.
  test: { pool: 'forks', maxWorkers: 2, testTimeout: 180_000, hookTimeout: 180_000 },
} satisfies ViteUserConfig;

function projectsOf(tier: Tier): TestProjectInlineConfiguration[] {
  const files = filesOf(tier);
  return [
    { name: tier, include: files.filter((file) => !sharesProcess(file)) },
    { name: `${tier} together`, include: files.filter(sharesProcess), isolate: false },
  ].map((own) => ({ ...common, test: { ...common.test, ...own } }));
}

/** Every `*.test.ts` file, so that any can be run by its name. The scripts in package.json choose a tier. */
export default defineConfig({
  ...common,
  test: {
    globalSetup: 'test/support/shared-server.ts',
    maxWorkers: common.test.maxWorkers,
    projects: (['unit', 'quick', 'slow'] as const).flatMap(projectsOf),
  },
});
