import { launch } from 'puppeteer-core';
import type { Desktop, Driven } from './desktop';

const onlyThrough = (port: number) => ({
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
  'network.proxy.allow_hijacking_localhost': true,
  'network.proxy.no_proxies_on': '127.0.0.1',
  // Otherwise Firefox's own services go direct when a proxy refuses them.
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
  'network.dns.disabled': true,
});

/** Debian's Firefox, on Mesa's drivers. */
export async function launchFirefox({ env, proxy }: Desktop, { webgpu }: { webgpu: boolean }): Promise<Driven> {
  const browser = await launch({
    browser: 'firefox',
    executablePath: '/usr/bin/firefox-esr',
    headless: false,
    defaultViewport: null,
    env,
    extraPrefsFirefox: {
      ...onlyThrough(proxy.port),
      'dom.webgpu.enabled': webgpu,
      'gfx.webgpu.ignore-blocklist': webgpu,
      'webgl.force-enabled': true,
    },
    networkEnabled: false,
    timeout: 600_000,
    protocolTimeout: 1_200_000,
  });
  const [page] = await browser.pages();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url, { timeout: 0 }),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}
