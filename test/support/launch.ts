import { launch, type Browser, type Page } from 'puppeteer-core';
import { findChrome } from './chrome';
import { nativeAdapterKind } from './dawn';

const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
// A request to another site then fails, and its page logs an error.
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost';
// WebGPU and the compositor must share one Vulkan driver, or the device is lost when a canvas is presented.
const SWIFTSHADER = [
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
];
const HARDWARE = [
  '--enable-gpu',
  ...(process.platform === 'linux' ? ['--enable-features=Vulkan', '--use-angle=vulkan'] : []),
];
// Leaves WebGL, in software.
const NO_WEBGPU = ['--disable-gpu', '--disable-features=WebGPUService', '--enable-unsafe-swiftshader'];

/**
 * A headless browser. With `webgpu: false` its pages get no adapter, on any machine. Its WebGL takes the software driver
 * that VK_DRIVER_FILES names, unless `swiftShader` keeps it to its own.
 */
export function launchBrowser({ webgpu = true, swiftShader = false } = {}): Promise<Browser> {
  const { executablePath, headless, env } = findChrome();
  const driver = swiftShader && nativeAdapterKind() === 'software' ? { VK_DRIVER_FILES: undefined } : {};
  const graphics = webgpu
    ? ['--enable-unsafe-webgpu', ...(nativeAdapterKind() === 'hardware' ? HARDWARE : SWIFTSHADER)]
    : NO_WEBGPU;
  return launch({
    executablePath,
    headless,
    env: { ...process.env, ...env, ...driver },
    args: [
      ...QUIET,
      LOOPBACK_ONLY,
      '--no-proxy-server',
      ...graphics,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
    // A page has hundreds of modules, and hearing of each request costs more than serving it.
    networkEnabled: false,
    timeout: 120_000,
    protocolTimeout: 600_000,
  });
}

// Chrome logs WebGPU's uncaptured errors as warnings, and a fall to the CPU would hide one.
const WEBGPU_ERROR =
  /using the CPU instead|While (calling|encoding|validating|finishing)|is invalid|Error while parsing WGSL/;

/** A list that grows with the page's uncaught exceptions, console errors, failed requests and WebGPU errors. */
export function collectErrors(page: Page): string[] {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('error', (error) => errors.push(String(error)));
  page.on('console', (message) => {
    if (message.type() === 'error' || (message.type() === 'warn' && WEBGPU_ERROR.test(message.text()))) {
      errors.push(`${message.text()} (${message.location().url ?? 'no source'})`);
    }
  });
  return errors;
}
