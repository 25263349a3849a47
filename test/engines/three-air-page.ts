// Runs in the page: scenes for `aerialPerspective` in the three.js of test/engines/rig. Each returns what some pixels
// show, beside what the raw functions of warpsky/haze say that they should.
import * as THREE from 'three';
import { Reflector } from 'three/addons/objects/Reflector.js';
import * as NODES from 'three/webgpu';
import { createSky } from 'warpsky';
import { hazeGlsl } from 'warpsky/haze';
import { probe } from '../air/haze-probe';

const { Color, Mesh, PlaneGeometry, Vector3 } = THREE;
export const METRES_PER_UNIT = 100;
/** The view is a row of this many cells, at this distance in units. */
const [CELLS, DISTANCE] = [32, 200];
const COLOUR = [0.5, 0.3, 0.2];
const color = new Color(...COLOUR);

let raw: Promise<GPUDevice> | undefined;
const references = new Map();

async function rawHaze(offsets: THREE.Vector3[], document = host.document) {
  raw ??= navigator.gpu.requestAdapter().then((adapter) => adapter.requestDevice());
  const [device, key] = [await raw, JSON.stringify(document)];
  if (!references.has(key))
    references.set(key, await createSky(device, document, { size: 8, insetSize: 32, aerialPerspective: true }));
  const metres = offsets.map((offset) => offset.clone().multiplyScalar(METRES_PER_UNIT).toArray());
  return probe(device, references.get(key), metres);
}

const veiled = (colour, { transmittance, inScattering }, gain = 1) =>
  colour.map((value, i) => value * transmittance[i] + gain * inScattering[i]);

/** The linear radiance of each cell. */
export async function radiances(scene = host.scene, camera = host.camera): Promise<number[][]> {
  const { renderer } = host;
  const target = (host.target ??= new THREE.WebGLRenderTarget(CELLS, 1, { type: THREE.FloatType }));
  await new Promise(requestAnimationFrame);
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  renderer.setRenderTarget(null);
  const last = renderer.isWebGPURenderer ? 0 : new Float32Array(4 * CELLS);
  const floats = await renderer.readRenderTargetPixelsAsync(target, 0, 0, CELLS, 1, last);
  return Array.from({ length: CELLS }, (_, cell) => Array.from(floats.subarray(4 * cell, 4 * cell + 3)));
}

/** Empties the scene of meshes, and looks north from `height` units, so that a cell is one unit wide at `DISTANCE`. */
export function reset(height = 0) {
  const { scene } = host;
  scene.remove(...scene.children.filter((child) => !child.name.startsWith('warpsky')));
  host.camera = new THREE.PerspectiveCamera((360 / Math.PI) * Math.atan(0.5 / DISTANCE), CELLS, 1, 1000);
  host.camera.position.set(70, height, 30);
}

const offsetOf = (cell: number) => new Vector3(cell + 0.5 - CELLS / 2, 0, -DISTANCE);
const square = (material) => new Mesh(new PlaneGeometry(0.9, 0.9), material);
const basic = (options = {}) => new THREE.MeshBasicMaterial({ color, ...options });

function put(object, cell: number, nearer = 1) {
  object.position.copy(offsetOf(cell)).multiplyScalar(nearer).add(host.camera.position);
  host.scene.add(object);
  return object;
}

function instanced() {
  const mesh = new THREE.InstancedMesh(new PlaneGeometry(0.9, 0.9).translate(0, 0, 150), basic(), 1);
  mesh.setMatrixAt(0, new THREE.Matrix4().makeTranslation(0, 0, -150));
  return mesh;
}

function skinned() {
  const geometry = new PlaneGeometry(0.9, 0.9).translate(0, 0, 150);
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(new Uint16Array(16), 4));
  const weights = Array.from({ length: 16 }, (_, i) => Number(i % 4 === 0));
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4));
  const [mesh, bone] = [new THREE.SkinnedMesh(geometry, basic()), new THREE.Bone()];
  mesh.add(bone).bind(new THREE.Skeleton([bone]));
  bone.position.z = -150;
  return mesh;
}

/** Its hook takes away the chunks beside which the haze goes. */
function customised() {
  if (host.renderer.isWebGPURenderer)
    return Object.assign(new NODES.MeshBasicNodeMaterial(), { colorNode: NODES.TSL.vec3(...COLOUR) });
  const material = new THREE.MeshBasicMaterial();
  material.onBeforeCompile = (shader) => {
    shader.uniforms.tint = { value: color };
    shader.vertexShader = shader.vertexShader.replace('#include <fog_vertex>', '');
    shader.fragmentShader = `uniform vec3 tint;\n${shader.fragmentShader}`
      .replace('#include <color_fragment>', 'diffuseColor.rgb = tint;')
      .replace('#include <tonemapping_fragment>', '');
  };
  return material;
}

function white() {
  const texture = new THREE.DataTexture(new Uint8Array(4).fill(255));
  texture.needsUpdate = true;
  return texture;
}

const glowing = (Material, options = {}) => square(new Material({ color: 0, emissive: color, ...options }));
const through = (...xs: number[]) => new THREE.BufferGeometry().setFromPoints(xs.map((x) => new Vector3(x, 0, 0)));

/** Each shows `COLOUR` where there is no air. */
const SURFACES = {
  basic: () => square(basic()),
  lambert: () => glowing(THREE.MeshLambertMaterial),
  phong: () => glowing(THREE.MeshPhongMaterial, { specular: 0 }),
  standard: () => glowing(THREE.MeshStandardMaterial, { metalness: 1 }),
  physical: () => glowing(THREE.MeshPhysicalMaterial, { specularIntensity: 0 }),
  toon: () => glowing(THREE.MeshToonMaterial),
  matcap: () => square(new THREE.MeshMatcapMaterial({ color, matcap: white() })),
  points: () => new THREE.Points(through(0), new THREE.PointsMaterial({ color, size: 1, sizeAttenuation: false })),
  line: () => new THREE.Line(through(-0.6, 0.6), new THREE.LineBasicMaterial({ color })),
  sprite: () => new THREE.Sprite(new THREE.SpriteMaterial({ color })),
  instanced,
  skinned,
  customised: () => square(customised()),
};

export async function surfaces(names = Object.keys(SURFACES)) {
  reset();
  names.forEach((name, i) => put(SURFACES[name](), 2 * i));
  put(square(basic({ fog: false })), CELLS - 1);
  const [seen, hazes] = [await radiances(), await rawHaze(names.map((_, i) => offsetOf(2 * i)))];
  const hazed = names.map((name, i) => [name, seen[2 * i], veiled(COLOUR, hazes[i])]);
  return [...hazed, ['opted out', seen[CELLS - 1], COLOUR]];
}

/** Each lies half way to a wall. */
export async function blendings() {
  reset();
  const over = (wall, haze) => veiled(COLOUR, haze).map((value, i) => (value + wall[i]) / 2);
  const cases = {
    normal: [{}, over],
    premultiplied: [{ premultipliedAlpha: true }, over],
    additive: [
      { blending: THREE.AdditiveBlending },
      (wall, haze) => veiled(COLOUR, haze, 0).map((value, i) => value / 2 + wall[i]),
    ],
  };
  const { renderer } = host;
  // Not every device blends 32-bit floats, so this is read from the canvas.
  renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
  const found = [];
  for (const [name, [options, blend]] of Object.entries(cases)) {
    reset();
    host.camera.aspect = 1;
    host.camera.updateProjectionMatrix();
    put(square(basic({ color: 0 })), 15.5);
    put(square(basic({ transparent: true, opacity: 0.5, ...options })), 15.5, 0.5);
    const [far, near] = await rawHaze([offsetOf(15.5), offsetOf(15.5).multiplyScalar(0.5)]);
    found.push([name, await onCanvas(), blend(far.inScattering, near)]);
  }
  renderer.outputColorSpace = THREE.SRGBColorSpace;
  return found;
}

async function onCanvas() {
  await host.render();
  return pixelAt(0.5);
}

/** The code values, from 0 to 1, of the pixel that lies this share of the way along the canvas's middle row. */
function pixelAt(across: number) {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  const { width, height } = host.renderer.domElement;
  context.drawImage(host.renderer.domElement, -Math.floor(across * width), -(height >> 1));
  return Array.from(context.getImageData(0, 0, 1, 1).data.subarray(0, 3), (code) => code / 255);
}

export async function toneMapped() {
  reset();
  host.camera.aspect = 1;
  host.camera.updateProjectionMatrix();
  put(square(basic()), 15.5);
  host.renderer.toneMapping = THREE.ReinhardToneMapping;
  const [seen, [haze]] = [await onCanvas(), await rawHaze([offsetOf(15.5)])];
  host.renderer.toneMapping = THREE.NoToneMapping;
  const mapped = new Color(...veiled(COLOUR, haze).map((value) => value / (1 + value)));
  return [['on the canvas', seen, mapped.convertLinearToSRGB().toArray()]];
}

export async function settings() {
  const { scene, sky } = host;
  reset();
  put(square(basic()), 0);
  const found = [];
  const check = async (name, expected, camera = host.camera) =>
    found.push([name, (await radiances(scene, camera))[0], expected]);
  const turn = new THREE.Matrix4().makeRotationY(1);
  const inSky = offsetOf(0).applyAxisAngle(new Vector3(0, 1, 0), -1.5);
  const [haze, turned, parallel] = await rawHaze([offsetOf(0), inSky, offsetOf(15.5)]);

  sky.set({ rotation: turn, exposure: 2 });
  [scene.backgroundRotation.y, scene.backgroundIntensity] = [0.5, 0.5];
  await check('turned and exposed', veiled(COLOUR, turned, 2));
  sky.set({ rotation: undefined, exposure: 0 });
  [scene.backgroundRotation.y, scene.backgroundIntensity] = [0, 1];

  scene.fog = new THREE.Fog(0, 0, 2 * DISTANCE);
  const fogged = veiled(COLOUR, haze).map((value) => value / 2);
  await check("in the app's fog", fogged);
  scene.fog = null;

  const flat = new THREE.OrthographicCamera(-CELLS / 2, CELLS / 2, 0.5, -0.5, 1, 1000);
  flat.position.copy(host.camera.position);
  await check('orthographic', veiled(COLOUR, parallel), flat);

  scene.overrideMaterial = basic();
  await check('overridden', COLOUR);
  scene.overrideMaterial = null;
  return found;
}

/** One material, in turn with haze and without. */
export async function shared() {
  reset();
  const mesh = put(square(customised()), 0);
  const other = new THREE.Scene().add(mesh.clone());
  const hazed = veiled(COLOUR, (await rawHaze([offsetOf(0)]))[0]);
  const found = [];
  for (const scene of [host.scene, other, host.scene, other])
    found.push([`draw ${found.length}`, (await radiances(scene))[0], scene === other ? COLOUR : hazed]);
  for (const fog of [false, true]) {
    Object.assign(mesh.material, { fog, needsUpdate: true });
    found.push([`fog ${fog}`, (await radiances())[0], fog ? hazed : COLOUR]);
  }
  return found;
}

/** A mirror half way along a path that turns from north to east. */
export async function mirrored() {
  const { renderer, scene } = host;
  reset();
  const { position } = host.camera;
  const geometry = new PlaneGeometry(60, 10);
  let mirror;
  if (renderer.isWebGPURenderer) {
    const colorNode = NODES.TSL.reflector();
    mirror = new Mesh(geometry, new NODES.MeshBasicNodeMaterial({ colorNode })).add(colorNode.target);
  } else mirror = new Reflector(geometry, { color: new Color(0.5, 0.5, 0.5), textureWidth: 32, textureHeight: 32 });
  mirror.position.set(0, 0, -DISTANCE / 2).add(position);
  mirror.rotation.y = Math.PI / 4;
  const wall = new Mesh(new PlaneGeometry(80, 20), basic());
  wall.position.set(DISTANCE / 2, 0, -DISTANCE / 2).add(position);
  wall.rotation.y = -Math.PI / 2;
  scene.add(mirror, wall);
  const legs = [new Vector3(0, 0, -DISTANCE / 2), new Vector3(DISTANCE / 2, 0, 0), new Vector3(DISTANCE, 0, 0)];
  const [first, second, whole] = await rawHaze(legs);
  const expected = renderer.isWebGPURenderer ? veiled(veiled(COLOUR, second), first) : veiled(COLOUR, whole);
  await radiances();
  return [['in a mirror', (await radiances())[CELLS / 2], expected]];
}

/** The example in docs/haze.md. */
export async function custom() {
  reset();
  const { haze } = host.sky;
  const material = new THREE.ShaderMaterial({
    uniforms: {
      table: { value: haze.texture },
      toAir: { value: haze.toAir },
      gain: {
        get value() {
          return haze.gain;
        },
      },
    },
    vertexShader: `
      uniform mat3 toAir;
      varying vec3 offset;
      void main() {
        vec4 inWorld = modelMatrix * vec4(position, 1.0);
        offset = toAir * (inWorld.xyz - cameraPosition);
        gl_Position = projectionMatrix * viewMatrix * inWorld;
      }`,
    fragmentShader: `${hazeGlsl}
      uniform sampler2D table;
      uniform float gain;
      varying vec3 offset;
      void main() {
        mat2x3 haze = warpskyHaze(table, offset);
        mat2x3 clouds = warpskyClouds(table, offset);
        vec3 hazed = vec3(0.5, 0.3, 0.2) * haze[0] + gain * haze[1];
        gl_FragColor = vec4(hazed * clouds[0] + gain * clouds[1], 1.0);
      }`,
  });
  put(square(material), 0);
  return [['custom', (await radiances())[0], veiled(COLOUR, (await rawHaze([offsetOf(0)]))[0])]];
}

/** `document` is the sky as it should be from `height` units up. */
export async function raised(height: number, document) {
  reset(height);
  put(square(basic()), 0);
  const seen = radiances();
  const [haze] = await rawHaze([offsetOf(0)], document);
  return [['raised', (await seen)[0], veiled(COLOUR, haze)]];
}

/** The middle of each eye's view of a wall, from a headset `height` units up. `document` is the sky as from there. */
export async function inHeadset(height: number, document) {
  const { renderer, scene } = host;
  if (!renderer.xr.isPresenting) {
    reset();
    scene.add(new Mesh(new PlaneGeometry(80, 80).translate(0, height, -DISTANCE), basic()));
    headset.position.set(0, height, 0);
    renderer.xr.enabled = true;
    renderer.setAnimationLoop(() => renderer.render(scene, host.camera));
    await renderer.xr.setSession(
      await navigator.xr.requestSession('immersive-vr', { requiredFeatures: ['local-floor'] }),
    );
  }
  const [haze] = await rawHaze([offsetOf(15.5)], document);
  const expected = new Color(...veiled(COLOUR, haze)).convertLinearToSRGB().toArray();
  await new Promise((resolve) => headset.activeSession.requestAnimationFrame(resolve));
  return [0.25, 0.75].map((across) => [`the eye at ${across}`, pixelAt(across), expected]);
}

/** Whether `destroy` leaves a material, the scene and the renderer with the members that they had. */
export async function destroyed() {
  reset();
  const { material } = put(square(basic()), 0);
  const names = () => String(Object.getOwnPropertyNames(material).filter((name) => name !== '_listeners'));
  const before = names();
  await radiances();
  host.sky.destroy();
  const accessors = [host.scene, host.renderer, host.renderer._nodes ?? {}].flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner)).filter(([, { get }]) => get),
  );
  return {
    seen: (await radiances())[0].map((value) => Number(value.toFixed(4))),
    isMaterialSame: names() === before,
    hooks: accessors.map(([name]) => name),
    children: host.scene.children.length,
  };
}

/** A white floor `depth` units below the camera, which looks straight down at it. */
export function addFloor(depth = 0.01) {
  reset();
  const { camera, scene } = host;
  camera.near = depth / 2;
  camera.updateProjectionMatrix();
  camera.rotation.x = -Math.PI / 2;
  const material = new THREE.MeshPhysicalMaterial({ specularIntensity: 0 });
  const floor = new Mesh(new PlaneGeometry(depth, depth).rotateX(-Math.PI / 2), material);
  floor.position.copy(camera.position).y -= depth;
  scene.add((host.floor = floor));
}

/** The irradiance that the floor shows, beside what `sky.light` says falls on it. */
export async function floorLight() {
  const { suns, moon, ambient } = host.sky.light;
  const direct = (i) =>
    [...suns, moon].reduce(
      (sum, lamp) => sum + (lamp ? lamp.colour[i] * lamp.intensity * Math.max(lamp.direction[1], 0) : 0),
      0,
    );
  const seen = (await radiances())[CELLS / 2].map((value) => Math.PI * value);
  const skylight = ambient.map((value) => Math.PI * value);
  return { seen, ambient: skylight, whole: skylight.map((value, i) => value + direct(i)) };
}

/** A floor far below, which the app lights too, with a lamp straight above that gives it a radiance of 0.1. */
export async function lowFloor(depth: number) {
  addFloor();
  // An environment's filter lets in some of a bright horizon, so the light at the camera's height is taken as it shows.
  const { seen, whole, ambient: exact } = await floorLight();
  const direct = whole.map((all, i) => all - exact[i]);
  addFloor(depth);
  const lamp = new THREE.DirectionalLight(0xffffff, 0.1 * Math.PI);
  host.scene.add(lamp, new THREE.AmbientLight(0xffffff, 0.1 * Math.PI));
  const [haze] = await rawHaze([new Vector3(0, -depth, 0)]);
  const lit = direct.map((sun, i) => (sun * haze.direct[i] + (seen[i] - sun) * haze.ambient[i]) / Math.PI + 0.2);
  return [['far below', (await radiances())[CELLS / 2], veiled(lit, haze)]];
}

/** The floor's radiance before and after a roof is put between it and the sun, with the whole scene far from the origin. */
export async function shadowed() {
  const { renderer, scene, sky } = host;
  addFloor(1);
  const { floor } = host;
  const { sun } = sky.lights;
  renderer.shadowMap.enabled = sun.castShadow = floor.receiveShadow = true;
  sun.shadow.mapSize.set(32, 32);
  sun.position.setLength(20);
  await radiances();
  sun.target.position.copy(floor.position);
  const lit = (await radiances())[CELLS / 2];
  const roof = Object.assign(new Mesh(new THREE.SphereGeometry(2), basic()), { castShadow: true });
  roof.position.lerpVectors(floor.position, sun.position, 0.5);
  scene.add(roof);
  const dark = (await radiances())[CELLS / 2];
  renderer.shadowMap.enabled = sun.castShadow = false;
  return { lit, dark, distance: sun.position.distanceTo(floor.position) };
}

/** A square of the ground's colour at sea level ends half way along the row, 20° below the horizontal. */
export async function edgeOfGround(height: number, colour: string) {
  reset(height);
  const { camera, scene } = host;
  [camera.rotation.x, camera.far] = [-Math.PI / 9, 20 * height];
  camera.updateProjectionMatrix();
  const geometry = new PlaneGeometry(10 * height, 10 * height).rotateX(-Math.PI / 2);
  // WebGPURenderer gives a Lambert material no light from the environment.
  const plane = new Mesh(geometry, new THREE.MeshPhysicalMaterial({ color: colour, specularIntensity: 0 }));
  plane.position.set(camera.position.x - 5 * height, 0, camera.position.z);
  scene.add(plane);
  const row = await radiances();
  plane.material.color.set('#ffffff');
  return { plane: row[CELLS / 2 - 1], ground: row[CELLS / 2], white: (await radiances())[CELLS / 2 - 1] };
}
