import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer, mergeConfig, type InlineConfig, type Plugin } from 'vite';
import { alias } from '../../vite.config';
import { repository } from './paths';

export interface Server {
  /** Such as `http://127.0.0.1:40123`. */
  origin: string;
  close(): Promise<void>;
}

const noFavicon: Plugin = {
  name: 'no-favicon',
  configureServer(server) {
    server.middlewares.use('/favicon.ico', (_, response) => void response.writeHead(204).end());
  },
};

/** No test reads them, and an engine's would be most of what a page downloads. */
const noSourceMaps: Plugin = {
  name: 'no-source-maps',
  enforce: 'post',
  transform: (code) => ({ code, map: { mappings: '' } }),
};

/** Serves the repository on loopback through Vite: `/demo/index.html`, `/test/support/blank.html` and so on. */
export async function startServer(overrides: InlineConfig = {}): Promise<Server> {
  const cacheDir = mkdtempSync(join(tmpdir(), 'warpsky-vite-'));
  const defaults: InlineConfig = {
    configFile: false,
    root: repository,
    publicDir: join(repository, 'demo/public'),
    cacheDir,
    appType: 'mpa',
    logLevel: 'error',
    resolve: { alias },
    worker: { format: 'es' },
    plugins: [noFavicon, noSourceMaps],
    // A dependency discovered late reloads the page mid-test. Name large or CommonJS ones in `optimizeDeps.include`.
    optimizeDeps: { noDiscovery: true, include: ['papaparse'], rolldownOptions: { output: { minify: true } } },
    server: {
      host: '127.0.0.1',
      port: 0,
      hmr: false,
      watch: null,
      forwardConsole: false,
      headers: { 'Cache-Control': 'max-age=3600' },
    },
  };
  const server = await (await createServer(mergeConfig(defaults, overrides))).listen();
  return {
    origin: new URL(server.resolvedUrls!.local[0]).origin,
    async close() {
      await server.close();
      rmSync(cacheDir, { recursive: true, force: true });
    },
  };
}
