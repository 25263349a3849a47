// Puppeteer cannot drive WebKit, so this speaks the four commands of W3C WebDriver that the tests need.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { json } from 'node:stream/consumers';
import { vi } from 'vitest';
import { stop, type Desktop, type Driven } from './desktop';

/** The driver cannot choose a port and say which. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Debian's WebKitGTK, in its MiniBrowser. */
export async function launchWebKit({ env, proxy }: Desktop): Promise<Driven> {
  const port = await freePort();
  const driver = spawn('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], { env, stdio: 'ignore' });
  await once(driver, 'spawn');

  // `fetch` gives up after five minutes, which a busy machine may need.
  async function send(method: string, path: string, body?: object) {
    const sent = request({ host: '127.0.0.1', port, method, path, agent: false }).end(JSON.stringify(body));
    const [response] = await once(sent, 'response');
    const { value } = await json(response);
    if (response.statusCode !== 200) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  const address = `127.0.0.1:${proxy.port}`;
  const alwaysMatch = {
    proxy: { proxyType: 'manual', httpProxy: address, sslProxy: address, noProxy: ['127.0.0.1'] },
    timeouts: { script: 1_200_000, pageLoad: 1_200_000 },
  };
  try {
    await vi.waitFor(() => send('GET', '/status'), { timeout: 120_000 });
    const { sessionId, capabilities } = await send('POST', '/session', { capabilities: { alwaysMatch } });
    const session = `/session/${sessionId}`;
    return {
      version: `${capabilities.browserName}/${capabilities.browserVersion}`,
      goto: (url) => send('POST', `${session}/url`, { url }),
      evaluate: (expression) => send('POST', `${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
      close: () => send('DELETE', session).finally(() => stop(driver)),
    };
  } catch (error) {
    await stop(driver);
    throw error;
  }
}
