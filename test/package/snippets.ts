// The manual's code, checked against the installed package.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'rolldown';
import { expect } from 'vitest';
import { drawOnDemand, frames } from '../hosts/screen';
import type { BrowserFixture } from '../support/browser';
import { repository } from '../support/paths';
import { devicesAnswered, shareDevices } from '../support/shared-devices';
import { lend, run } from './project';
import { pageWith, serveFiles } from './serve';

const PAGES = [
  'README.md',
  'docs/tasks/space-game.md',
  'docs/tasks/simulator.md',
  'docs/tasks/day-and-night.md',
  'docs/embedding.md',
  'docs/updates.md',
  'docs/viewer.md',
  'docs/engines.md',
  'docs/api.md',
  'docs/earth.md',
  'docs/weather.md',
  'docs/clouds.md',
  'docs/air.md',
  'docs/motion.md',
  'docs/star-travel.md',
  'docs/pictures.md',
  'docs/prebaking.md',
  'docs/lighting.md',
  'docs/haze.md',
  'docs/post-processing.md',
];

// What a snippet may take from its reader's app, unless it declares the name itself.
const RAW = {
  device: 'await (await navigator.gpu.requestAdapter())!.requestDevice()',
  format: "'rgba8unorm' as GPUTextureFormat",
  depthFormat: "'depth24plus' as GPUTextureFormat",
  view: "(await import('wgpu-matrix')).mat4.identity()",
  projection: "(await import('wgpu-matrix')).mat4.perspective(1, 1, 0.1, 10)",
  pass: "(await import('../host.js')).beginPass(device, HAS_DEPTH)",
  canvas: "document.body.appendChild(document.createElement('canvas'))",
  sky: "await (await import('warpsky')).createSky(device, { version: 1, layers: [] })",
  renderer: 'sky.createRenderer({ format })',
  next: "(await import('warpsky')).randomSky(1)",
};
const THREE = {
  renderer: "new (await import('three/webgpu')).WebGPURenderer()",
  scene: "new (await import('three')).Scene()",
};
const BABYLON = {
  scene:
    "new (await import('@babylonjs/core/scene.js')).Scene(new (await import('@babylonjs/core/Engines/engine.js')).Engine(document.createElement('canvas')))",
};

const HOST = `export function beginPass(device: GPUDevice, hasDepth: boolean): GPURenderPassEncoder {
  const viewOf = (format: GPUTextureFormat) => device.createTexture({ size: [8, 8], format, usage: 16 }).createView();
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: viewOf('rgba8unorm'), loadOp: 'clear', storeOp: 'store' }],
    depthStencilAttachment: hasDepth ? { view: viewOf('depth24plus'), depthReadOnly: true } : undefined,
  });
  addEventListener('finish', () => (pass.end(), device.queue.submit([encoder.finish()])), { once: true });
  return pass;
}`;

/** The installed package with its sizes cut down, since a software adapter takes long over a real one. */
const SMALL: Record<string, [name: string, optionsAt: number][]> = {
  warpsky: [
    ['createSky', 2],
    ['bake', 1],
  ],
  'warpsky/three': [['setSky', 3]],
  'warpsky/babylon': [['setSky', 2]],
};
const small = (entry: string) =>
  `export * from '${entry}'; import * as real from '${entry}';` +
  SMALL[entry]
    .map(
      ([name, at]) =>
        `export const ${name} = (...args) => (args[${at}] = { ...args[${at}], size: 16 }, real.${name}(...args));`,
    )
    .join('');

function withHost(snippet: string) {
  const host = snippet.includes('warpsky/three') ? THREE : snippet.includes('warpsky/babylon') ? BABYLON : RAW;
  let code = snippet;
  for (const [name, value] of Object.entries(host).reverse()) {
    const isUsed = new RegExp(`(?<!['\\w]|[^.]\\.)${name}\\b(?!:)`).test(code.replace(/\/\/.*/g, ''));
    if (isUsed && !new RegExp(`(const|let) ${name}\\b`).test(code)) code = `const ${name} = ${value};\n${code}`;
  }
  return `${code.replace('HAS_DEPTH', String(snippet.includes('depthFormat')))}\nexport {};\n`;
}

/** Type-checks every snippet, and runs each whole one: those that start with their imports. */
export async function expectSnippetsWork(project: string, site: BrowserFixture) {
  lend(
    project,
    'three',
    '@types/three',
    '@types/node',
    '@babylonjs/core',
    'wgpu-matrix',
    'react',
    '@types/react',
    '@react-three/fiber',
  );
  mkdirSync(join(project, 'snippets'));
  writeFileSync(join(project, 'host.ts'), HOST);
  const snippets = PAGES.flatMap((page) =>
    [...readFileSync(join(repository, page), 'utf8').matchAll(/^```(tsx?|js)\n(.*?)^```/gms)].map(
      ([, language, code], i) => {
        const name = `${basename(page, '.md')}-${i}`;
        const file = join(project, `snippets/${name}.${language === 'tsx' ? 'tsx' : 'ts'}`);
        writeFileSync(file, withHost(code));
        return { name, code, file };
      },
    ),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    jsx: 'react-jsx',
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['snippets'] }));
  await run(project, join(repository, 'node_modules/.bin/tsc'));

  const whole = snippets.filter(({ code }) => code.startsWith('import'));
  expect(whole.length).toBeGreaterThan(3);
  for (const entry of Object.keys(SMALL)) writeFileSync(join(project, `small-${basename(entry)}.js`), small(entry));
  await build({
    input: whole.map(({ file }) => file),
    external: [/^node:/],
    checks: { moduleLevelDirective: false },
    plugins: [
      {
        name: 'small',
        resolveId: (id, from) =>
          id in SMALL && from?.includes('snippets') ? join(project, `small-${basename(id)}.js`) : null,
      },
    ],
    output: { dir: join(project, 'built'), strictExecutionOrder: true },
  });
  writeFileSync(join(project, 'built/index.html'), pageWith('<body>'));
  const server = await serveFiles(join(project, 'built'));
  try {
    const page = await site.open(server.origin, {
      prepare: (blank) => Promise.all([shareDevices(blank), drawOnDemand(blank)]),
    });
    for (const { name, code } of whole) {
      if (code.includes("'node:")) await run(project, process.execPath, `built/${name}.js`);
      else {
        await page.evaluate(`import('./${name}.js').then(() => dispatchEvent(new Event('finish')))`);
        await frames(page, 2);
        await devicesAnswered(page);
        // Its loop would go on drawing through all the others.
        if (code.includes('setAnimationLoop')) await page.reload();
      }
    }
  } finally {
    await server.close();
  }
}
