// Whole modules that show a sky in each host. They are valid both as JavaScript and as strict TypeScript.

interface Template {
  /** What the host needs from npm. */
  packages?: string;
  /** A page in demo/examples. */
  example: string;
  /** Named imports from `warpsky`, beside `parseSky`. */
  core?: string;
  imports: string;
  /** `options` is what the sky needs beyond its own. */
  body(options: string[]): string;
}

const CANVAS = `const canvas = document.body.appendChild(document.createElement('canvas'));
canvas.style.cssText = 'position: fixed; inset: 0; width: 100%; height: 100%';`;

const listed = (...options: string[]): string => (options.length ? `, { ${options.join(', ')} }` : '');

const TEMPLATES = {
  'three.js': {
    packages: 'three',
    example: 'three',
    imports: `import { setSky } from 'warpsky/three';
import { PerspectiveCamera, Scene, WebGPURenderer } from 'three/webgpu';`,
    body: (options) => `const renderer = new WebGPURenderer({ canvas });
renderer.setSize(innerWidth, innerHeight, false);
const scene = new Scene();
const camera = new PerspectiveCamera(70, innerWidth / innerHeight);
camera.lookAt(0, 0.364, -1);

await setSky(renderer, scene, describeSky()${listed('sharp: true', 'size: 1024', ...options)});
renderer.setAnimationLoop(() => renderer.render(scene, camera));`,
  },
  'Babylon.js': {
    packages: '@babylonjs/core',
    example: 'babylon',
    imports: `import { setSky } from 'warpsky/babylon';
import { FreeCamera } from '@babylonjs/core/Cameras/freeCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Scene } from '@babylonjs/core/scene.js';`,
    body: (options) => `const engine = new Engine(canvas);
const scene = new Scene(engine);
const camera = new FreeCamera('camera', Vector3.Zero(), scene);
camera.setTarget(new Vector3(0, 0.364, 1));
camera.fov = 1.222;
camera.attachControl();

await setSky(scene, describeSky()${listed('sharp: true', 'size: 1024', ...options)});
engine.runRenderLoop(() => scene.render());`,
  },
  WebGPU: {
    packages: 'wgpu-matrix',
    example: 'webgpu',
    core: 'createSky',
    imports: `import { mat4 } from 'wgpu-matrix';`,
    body: (options) => `[canvas.width, canvas.height] = [innerWidth, innerHeight];
const device = await (await navigator.gpu?.requestAdapter())?.requestDevice();
const context = canvas.getContext('webgpu');
if (!device || !context) throw new Error('This browser has no WebGPU.');
const format = navigator.gpu.getPreferredCanvasFormat();
context.configure({ device, format });

const sky = await createSky(device, describeSky()${listed('size: 1024', ...options)});
const renderer = sky.createRenderer({ format });
const view = mat4.lookAt([0, 0, 0], [0, 0.364, -1], [0, 1, 0]);
const projection = mat4.perspective(1.222, canvas.width / canvas.height, 0.1, 1000);

const frame = () => {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view: context.getCurrentTexture().createView(), loadOp: 'clear', storeOp: 'store' }],
  });
  renderer.draw(pass, { view, projection });
  pass.end();
  device.queue.submit([encoder.finish()]);
  requestAnimationFrame(frame);
};
frame();`,
  },
  Canvas: {
    example: 'canvas',
    imports: `import { mountSky } from 'warpsky/viewer';`,
    body: (options) => `await mountSky(canvas, describeSky()${listed(...options)});`,
  },
} satisfies Record<string, Template>;

export type Host = keyof typeof TEMPLATES;
export const HOSTS = Object.keys(TEMPLATES) as Host[];

export const exampleFor = (host: Host): string => `./examples/${TEMPLATES[host].example}.html`;

/** JSON with a line for each layer. `<` is escaped, so that no name can end the script that this is pasted into. */
export function formatDocument({ layers, ...settings }: { layers: object[] }): string {
  const inline = (value: unknown): string =>
    JSON.stringify(value, null, 1).replace(/\n */g, ' ').replaceAll('<', '\\u003c');
  const entries = Object.entries(settings).map(([key, value]) => `  "${key}": ${inline(value)},\n`);
  return `{\n${entries.join('')}  "layers": [${layers.map((layer) => `\n    ${inline(layer)}`).join(',')}\n  ]\n}`;
}

/** The app fetches them itself, from addresses that are written out in its own code. */
function picturesFor(names: string[]): string {
  const literal = (text: string): string => JSON.stringify(text).replaceAll('<', '\\u003c');
  const address = (name: string): string => `./${name.split('/').map(encodeURIComponent).join('/')}`;
  const lines = names.map(
    (name) => `  [${literal(name)}, fetch(${literal(address(name))}).then((file) => file.blob())],`,
  );
  return `// Serve these beside the page. In the studio, Share saves them in a ZIP.
const pictures = new Map([
${lines.join('\n')}
]);

`;
}

export function snippetFor(
  host: Host,
  sky: { layers: object[] },
  pictures: string[] = [],
  files: string[] = [],
): string {
  const ofLayers = files.map((name) => `\nimport ${JSON.stringify(`./${name}`).replaceAll('<', '\\u003c')};`);
  const { packages, core, imports, body }: Template = TEMPLATES[host];
  return `// Install warpsky as its README describes${packages ? `, then: npm install ${packages}` : '.'}
import { ${core ? `${core}, ` : ''}parseSky } from 'warpsky';
${imports}${ofLayers.join('')}

${CANVAS}

${pictures.length ? picturesFor(pictures) + body(['pictures']) : body([])}

function describeSky() {
  return parseSky(${formatDocument(sky).replaceAll('\n', '\n  ')});
}
`;
}
