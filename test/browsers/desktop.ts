// What a browser with a window needs around it.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A browser with one page. */
export interface Driven {
  version: string;
  goto(url: string): Promise<unknown>;
  /** Awaits an expression's value, which must be JSON. */
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<void>;
}

export type Desktop = Awaited<ReturnType<typeof startDesktop>>;

export async function stop(child: ChildProcess) {
  if (child.kill()) await once(child, 'exit');
}

/** A proxy that passes nothing on. */
async function startProxy() {
  const refused: string[] = [];
  const server = createServer(({ url }, response) => (refused.push(url!), response.writeHead(403).end()));
  server.on('connect', ({ url }, socket) => (refused.push(url!), socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port as number, refused, close: () => void server.close().closeAllConnections() };
}

/** A virtual screen, an empty home folder, and a proxy that keeps background requests on this machine. */
export async function startDesktop() {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1280x1024x24']);
  await once(xvfb, 'spawn');
  const [display] = await once(xvfb.stdout, 'data');
  const home = mkdtempSync(join(tmpdir(), 'warpsky-home-'));
  const proxy = await startProxy();
  return {
    env: { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home, DISPLAY: `:${parseInt(display)}` },
    proxy,
    async close() {
      proxy.close();
      await stop(xvfb);
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
