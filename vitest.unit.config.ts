import { defineConfig } from 'vitest/config';
import { filesOf } from './test/support/tiers.js';
import { common } from './vitest.config.js';

/** A test that asks for a browser fails here, and on Linux so does one that asks for a GPU. */
const env = { CHROME_PATH: 'no-browser-in-unit-tests', VK_ICD_FILENAMES: 'none.json', VK_DRIVER_FILES: 'none.json' };

/** The unit tier, with no server. */
export default defineConfig({ ...common, test: { ...common.test, include: filesOf('unit'), env, isolate: false } });
