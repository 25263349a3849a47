// Runs in the page: surfaces in the rig's Babylon.js scene, and the linear radiance that they are drawn with.
import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { CascadedShadowGenerator } from '@babylonjs/core/Lights/Shadows/cascadedShadowGenerator.js';
import { ShadowGenerator } from '@babylonjs/core/Lights/Shadows/shadowGenerator.js';
import '@babylonjs/core/Lights/Shadows/shadowGeneratorSceneComponent.js';
import { MaterialPluginBase } from '@babylonjs/core/Materials/materialPluginBase.js';
import { PBRMaterial } from '@babylonjs/core/Materials/PBR/pbrMaterial.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { MirrorTexture } from '@babylonjs/core/Materials/Textures/mirrorTexture.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Plane } from '@babylonjs/core/Maths/math.plane.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { CreateGround } from '@babylonjs/core/Meshes/Builders/groundBuilder.js';
import { CreatePlane } from '@babylonjs/core/Meshes/Builders/planeBuilder.js';
import '@babylonjs/core/Meshes/instancedMesh.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';
import { FromHalfFloat } from '@babylonjs/core/Misc/textureTools.js';
import { ReflectionProbe } from '@babylonjs/core/Probes/reflectionProbe.js';
import { Scene } from '@babylonjs/core/scene.js';
import { hazeGlsl, hazeWgsl } from 'warpsky/haze';
import { BEHIND, COLOUR, FOG } from './babylon-lighting-values';

const HALF_FLOAT = Constants.TEXTURETYPE_HALF_FLOAT;
const toScene = ([x, y, z]: number[]) => new Vector3(x, y, host.scene.useRightHandedSystem ? z : -z);
/** Offsets are from the camera, in the scene's units and with north at −Z. */
const pointAt = (offset: number[]) => toScene(offset).addInPlace(host.camera.position);

/** Image processing is left to a post-process that there is none of, so materials give linear radiance. */
export function stage(height: number) {
  const { scene, camera } = host;
  Object.assign(scene.imageProcessingConfiguration, { applyByPostProcess: true });
  Object.assign(camera, { minZ: 1, maxZ: 1e6, fov: 0.002, layerMask: 0 }).position.set(30, height, -20);
  host.target = new RenderTargetTexture('', 1, scene, { type: HALF_FLOAT, generateMipMaps: false });
  // Babylon.js 8.0 has this in place of the scene's setting.
  host.target.renderInLinearSpace = true;
  host.target.clearColor = new Color4(BEHIND, BEHIND, BEHIND, 1);
  scene.customRenderTargets.push(host.target);
  host.surfaces = {};
}

async function firstPixel(target, face = 0) {
  const pixels = await target.readPixels(face);
  return Array.from(pixels.slice(0, 3), (value) => (pixels instanceof Uint16Array ? FromHalfFloat(value) : value));
}

/** The canvas shows nothing, which spares a pipeline for each material. `others` are for other targets. */
async function radianceOf(meshes, offset: number[], others = []) {
  host.camera.setTarget(pointAt(offset));
  host.target.renderList = meshes;
  for (const mesh of host.scene.meshes)
    if (mesh !== host.sky?.mesh) mesh.setEnabled([...meshes, ...others].includes(mesh));
  await host.render();
  return firstPixel(host.target);
}

const pbr = (look = {}, scene = host.scene) =>
  Object.assign(new PBRMaterial('', scene), { unlit: true, albedoColor: Color3.FromArray(COLOUR) }, look);
const standard = (look = {}) =>
  Object.assign(
    new StandardMaterial('', host.scene),
    { disableLighting: true, emissiveColor: Color3.FromArray(COLOUR).toGammaSpace() },
    look,
  );

export function card(material, offset: number[], scene = host.scene) {
  const mesh = CreatePlane('', { size: Math.hypot(...offset) / 10, sideOrientation: 2 }, scene);
  Object.assign(mesh, { material, position: pointAt(offset) });
  return mesh;
}

/** An app's plugin with no defines of its own. */
class Doubler extends MaterialPluginBase {
  constructor(material) {
    super(material, 'doubler', 200, undefined, true, true);
  }
  getClassName() {
    return 'Doubler';
  }
  isCompatible() {
    return true;
  }
  getCustomCode(shader) {
    return shader === 'fragment' ? { CUSTOM_FRAGMENT_BEFORE_FOG: 'color += color;' } : null;
  }
}

const half = (alphaMode: number) => (at) => card(standard({ alpha: 0.5, alphaMode }), at);
function frozen(mesh) {
  mesh.material.freeze();
  return mesh;
}
const SURFACES = {
  pbr: (at) => card(pbr(), at),
  standard: (at) => card(standard(), at),
  'frozen pbr': (at) => frozen(card(pbr(), at)),
  'frozen standard': (at) => frozen(card(standard(), at)),
  clone: (at) => card(standard().clone(''), at),
  'logarithmic depth': (at) => card(standard({ useLogarithmicDepth: true }), at),
  instance(at) {
    const source = card(standard(), at);
    const instance = source.createInstance('');
    source.position.scaleInPlace(-1);
    return instance;
  },
  'thin instance'(at) {
    const mesh = card(standard(), at);
    mesh.thinInstanceAdd(Matrix.Translation(...mesh.position.asArray()));
    mesh.position.setAll(0);
    return mesh;
  },
  blended: half(Constants.ALPHA_COMBINE),
  premultiplied: half(Constants.ALPHA_PREMULTIPLIED),
  additive: half(Constants.ALPHA_ADD),
  multiplied: half(Constants.ALPHA_MULTIPLY),
  'material that opts out': (at) => card(standard({ fogEnabled: false }), at),
  'mesh that opts out': (at) => Object.assign(card(standard(), at), { applyFog: false }),
  plugin(at) {
    const material = standard();
    void new Doubler(material);
    return card(material, at);
  },
};

/** Each is made when it is first asked for. */
export async function radiances(names: string[], offset: number[]) {
  const seen = {};
  for (const name of names) seen[name] = await radianceOf([(host.surfaces[name] ??= SURFACES[name](offset))], offset);
  return seen;
}

export async function inFog(offset: number[]) {
  const { scene } = host;
  const fog = { fogStart: 0, fogEnd: 2 * Math.hypot(...offset), fogColor: new Color3(FOG, FOG, FOG) };
  Object.assign(scene, fog, { fogMode: Scene.FOGMODE_LINEAR });
  const seen = await radianceOf([card(standard(), offset)], offset);
  scene.fogMode = Scene.FOGMODE_NONE;
  return seen;
}

const OWN_SHADERS = {
  glsl: {
    vertexSource: `attribute vec3 position; uniform mat4 worldViewProjection;
      void main() { gl_Position = worldViewProjection * vec4(position, 1.0); }`,
    fragmentSource: `uniform highp sampler2D table; uniform mat4 toAir; uniform vec4 given;
      ${hazeGlsl}
      void main() { gl_FragColor = vec4(warpskyHaze(table, mat3(toAir) * given.xyz)[int(given.w)], 1.0); }`,
  },
  wgsl: {
    vertexSource: `attribute position: vec3f;\nuniform worldViewProjection: mat4x4f;
      @vertex fn main(input: VertexInputs) -> FragmentInputs {
        vertexOutputs.position = uniforms.worldViewProjection * vec4f(vertexInputs.position, 1.0);
      }`,
    fragmentSource: `var table: texture_2d<f32>;\nvar tableSampler: sampler;\nuniform toAir: mat4x4f;\nuniform given: vec4f;
      ${hazeWgsl}
      @fragment fn main(input: FragmentInputs) -> FragmentOutputs {
        var haze = warpskyHaze(table, tableSampler, (uniforms.toAir * vec4f(uniforms.given.xyz, 0.0)).xyz);
        fragmentOutputs.color = vec4f(haze[i32(uniforms.given.w)], 1.0);
      }`,
  },
};

/** What `warpskyHaze` gives an app's own material, for metres in the sky's axes or else through `toAir`. */
export async function rawHaze(offset: number[], usesToAir = false) {
  const { scene, engine, sky } = host;
  const ahead = [0, 0, -10];
  const inputs = { attributes: ['position'], uniforms: ['worldViewProjection', 'toAir', 'given'] };
  const shaders = OWN_SHADERS[engine.isWebGPU ? 'wgsl' : 'glsl'];
  const options = { ...inputs, shaderLanguage: Number(engine.isWebGPU) };
  const mesh = (host.surfaces.raw ??= card(new ShaderMaterial('', scene, shaders, options), ahead));
  mesh.position = pointAt(ahead);
  if (!scene.meshes.includes(mesh)) scene.addMesh(mesh);
  mesh.material
    .setTexture('table', sky.haze.texture)
    .setMatrix('toAir', usesToAir ? sky.haze.toAir : Matrix.Identity());
  const [x, y, z] = usesToAir ? toScene(offset).asArray() : offset;
  const columns = [];
  for (const w of [0, 1]) {
    mesh.material.setVector4('given', { x, y, z, w });
    columns.push(await radianceOf([mesh], ahead));
  }
  // The scene would wait for its texture after the sky has gone.
  scene.removeMesh(mesh);
  host.target.renderList = [];
  return columns;
}

/** A card that is seen in an upright mirror to the north, and so is `beyond` further than the mirror. */
export async function inMirror(distance: number, beyond: number) {
  const { scene } = host;
  const [ahead, behind] = [distance, distance - beyond].map((north) => [0, 0, -north]);
  const texture = new MirrorTexture('', 1, scene, false, HALF_FLOAT);
  const seen = card(standard(), behind);
  const mirrorPlane = Plane.FromPositionAndNormal(pointAt(ahead), toScene([0, 0, -1]));
  Object.assign(texture, { mirrorPlane, renderList: [seen], gammaSpace: false, renderInLinearSpace: true });
  scene.customRenderTargets.unshift(texture);
  const mirror = card(standard({ emissiveColor: Color3.Black(), reflectionTexture: texture }), ahead);
  const result = await radianceOf([mirror], ahead, [seen]);
  mirror.dispose(false, true);
  return result;
}

/** A card along +X from a probe that is well away from the camera. */
export async function inProbe(distance: number) {
  const probe = new ReflectionProbe('', 1, host.scene, false, true, true);
  const seen = card(standard(), [distance + 5000, 0, 0]);
  seen.rotation.y = Math.PI / 2;
  probe.position = pointAt([5000, 0, 0]);
  probe.renderList.push(seen);
  host.scene.customRenderTargets.unshift(probe.cubeTexture);
  await radianceOf([seen], [1, 0, 0]);
  const result = await firstPixel(probe.cubeTexture);
  probe.dispose();
  return result;
}

/** Draws a card on the canvas with a stereo rig. Its two halves are the eyes. */
export async function showInStereo(offset: number[]) {
  host.camera.setCameraRigMode(Camera.RIG_MODE_STEREOSCOPIC_SIDEBYSIDE_PARALLEL, { interaxialDistance: 0 });
  await radianceOf([host.surfaces.standard], offset);
}

/** The plugins that a material of another scene is given, and those of this scene's. */
export function pluginsOfSkies() {
  const other = new Scene(host.engine);
  const [elsewhere, here] = [[pbr({}, other)], host.scene.materials].map(
    (materials) => materials.filter(({ pluginManager }) => pluginManager?.getPlugin('warpsky')).length,
  );
  other.dispose();
  return { elsewhere, here };
}

export const MATTE = {
  pbr: (albedo: Color3) => pbr({ unlit: false, albedoColor: albedo, metallic: 0, roughness: 1, metallicF0Factor: 0 }),
  standard: (albedo: Color3) =>
    Object.assign(new StandardMaterial('', host.scene), {
      diffuseColor: albedo.toGammaSpace(),
      specularColor: Color3.Black(),
    }),
};

function floorOf(kind: string, albedo: number) {
  const make = () =>
    Object.assign(CreateGround('', { width: 100, height: 100 }, host.scene), {
      material: MATTE[kind](new Color3(albedo, albedo, albedo)),
    });
  return (host.surfaces[`${kind} floor ${albedo}`] ??= make());
}

/** Of a level floor, where `offset` ends. */
export function floorRadiance(kind: string, albedo: number, offset: number[]) {
  const floor = floorOf(kind, albedo);
  floor.position = pointAt(offset);
  floor.scaling.setAll(Math.hypot(...offset) / 100);
  return radianceOf([floor], offset);
}

export const skyRadiance = (offset: number[]) => radianceOf([host.sky.mesh], offset);

/** The same with a roof between the floor and the sun. */
export async function shadedRadiance(kind: string, isCascaded: boolean, offset: number[]) {
  const { sun } = host.sky.lights;
  const floor = Object.assign(floorOf(kind, 1), { position: pointAt(offset), receiveShadows: true });
  const roof = Object.assign(CreateGround('', { width: 20, height: 20 }, host.scene), { material: floor.material });
  roof.position = floor.position.subtract(sun.direction.scale(40));
  host.camera.maxZ = 200;
  const shadows = isCascaded ? new CascadedShadowGenerator(64, sun) : new ShadowGenerator(64, sun);
  shadows.addShadowCaster(roof);
  await radianceOf([floor, roof], offset);
  const seen = await radianceOf([floor, roof], offset);
  shadows.dispose();
  return seen;
}
