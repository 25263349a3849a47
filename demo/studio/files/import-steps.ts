// How to get each file into its engine. The tests run the code as it stands here.
import { KINDS } from '../../../src/formats/kinds';
import type { Offer } from './targets';

export interface ImportSteps {
  steps: string[];
  code?: string;
}

/** The files are called `name`, which needs no escaping. */
type Guide = (offer: Offer, name: string, hasLighting: boolean) => ImportSteps;

const extensionOf = ({ kind }: Offer): string => KINDS[kind].format;
const isToneMapped = ({ kind }: Offer): boolean => ['png', 'jpg', 'webp', 'dds'].includes(kind);
const lines = (...all: (string | false)[]): string => all.filter((line) => line !== false).join('\n');

const facesOf = (offer: Offer, name: string): string =>
  `const urls = ['px', 'nx', 'py', 'ny', 'pz', 'nz'].map((face) => \`${name}_\${face}.${extensionOf(offer)}\`);`;

const addon = (loader: string): string => `import { ${loader} } from 'three/addons/loaders/${loader}.js';\n`;

function threeCube(offer: Offer, name: string): string {
  if (offer.kind === 'ktx2Uastc')
    return lines(
      addon('KTX2Loader'),
      'const loader = new KTX2Loader().detectSupport(renderer);',
      `scene.background = await loader.loadAsync('${name}.ktx2');`,
    );
  if (offer.kind === 'ddsBc6h')
    return lines(
      addon('DDSLoader'),
      `const { image, format } = await new DDSLoader().loadAsync('${name}.dds');`,
      'scene.background = new THREE.CompressedCubeTexture(image, format, THREE.HalfFloatType);',
      'scene.background.needsUpdate = true;',
    );
  const isHdr = offer.kind === 'hdr';
  const loader = isHdr ? 'HDRCubeTextureLoader' : 'THREE.CubeTextureLoader';
  return lines(
    isHdr && addon(loader),
    facesOf(offer, name),
    `scene.background = await new ${loader}().loadAsync(urls);`,
  );
}

function threePanorama(offer: Offer, name: string): string {
  const loader = { exr: 'EXRLoader', hdr: 'HDRLoader', gainMap: 'UltraHDRLoader' }[offer.kind as string];
  return lines(
    !!loader && addon(loader),
    `scene.background = await new ${loader ?? 'THREE.TextureLoader'}().loadAsync('${name}.${extensionOf(offer)}');`,
    'scene.background.mapping = THREE.EquirectangularReflectionMapping;',
    !loader && 'scene.background.colorSpace = THREE.SRGBColorSpace;',
  );
}

const three: Guide = (offer, name) => ({
  steps: [
    ...(offer.kind === 'ktx2Uastc'
      ? ['If the loader does not find its transcoder, give setTranscoderPath a copy of three/addons/libs/basis/.']
      : []),
    ...(offer.kind === 'ddsBc6h' ? ['Most phones have no BC6H. UASTC HDR suits every device.'] : []),
  ],
  code: (offer.layout === 'cube' ? threeCube : threePanorama)(offer, name),
});

const babylon: Guide = (offer, name, hasLighting) => {
  const extension = extensionOf(offer);
  if (offer.kind === 'env')
    return {
      steps: ['It lights the scene. It is too small to be a sharp sky as well.'],
      code: `scene.environmentTexture = new CubeTexture('${name}.env', scene);`,
    };
  const isWhole = offer.kind === 'dds';
  const code = lines(
    !isWhole && `const suffixes = ['px', 'py', 'pz', 'nx', 'ny', 'nz'].map((face) => \`_\${face}.${extension}\`);`,
    `scene.createDefaultSkybox(new CubeTexture(${isWhole ? `'${name}.dds', scene` : `'${name}', scene, suffixes`}));`,
    hasLighting && `scene.environmentTexture = new CubeTexture('${name}_lighting.env', scene);`,
  );
  return { steps: [], code };
};

const playcanvas: Guide = (offer, name) => {
  const isCube = offer.layout === 'cube';
  const asset = isCube
    ? `'cubemap', null, { textures: urls }`
    : `'texture', { url: '${name}.${extensionOf(offer)}' }, { mipmaps: false, srgb: ${isToneMapped(offer)} }`;
  const code = lines(
    isCube && facesOf(offer, name),
    `const asset = new pc.Asset('sky', ${asset});`,
    `asset.ready(() => (app.scene.skybox = ${isCube ? 'asset.resource' : 'pc.EnvLighting.generateSkyboxCubemap(asset.resource)'}));`,
    'app.assets.add(asset);',
    'app.assets.load(asset);',
  );
  return {
    steps: isCube ? ['In the Editor, put the faces in a Cubemap asset, and choose that as the skybox. In code:'] : [],
    code,
  };
};

const unity: Guide = ({ layout }) => {
  const choose = 'Choose the material under Window > Rendering > Lighting > Environment.';
  if (layout === 'cross')
    return {
      steps: [
        'Drop the file into Assets, and set Texture Shape to Cube.',
        'Assign it to an HDRI Sky, or to a Skybox/Cubemap material.',
      ],
    };
  return {
    steps:
      layout === 'cube'
        ? [
            'Drop the files into Assets, and set Wrap Mode to Clamp.',
            'Make a Skybox/6 Sided material. Each file is named after its slot.',
            choose,
          ]
        : [
            'Drop the file into Assets. Raise Max Size to its width, and turn off Generate Mipmaps.',
            'Make a Skybox/Panoramic material, and assign the texture.',
            choose,
          ],
  };
};

/** `Skybox.image` is a handle up to Bevy 0.18 and an `Option` of one from 0.19, and `into` gives either. */
const bevy: Guide = (offer, name, hasLighting) => ({
  steps: [
    `Turn on Bevy’s ktx2 feature${offer.kind === 'ktx2' ? '' : ' and its Zstandard one'}, and add this to the camera.`,
    ...(offer.kind === 'ktx2Bc6h' ? ['Most phones have no BC6H.'] : []),
  ],
  code: lines(
    `Skybox { image: assets.load::<Image>("${name}.ktx2").into(), brightness: 1000.0, ..default() },`,
    hasLighting &&
      `EnvironmentMapLight {
    specular_map: assets.load("${name}_specular.ktx2"),
    diffuse_map: assets.load("${name}_diffuse.ktx2"),
    intensity: 1000.0,
    ..default()
},`,
  ),
});

const GUIDES: Record<NonNullable<Offer['engine']>, Guide> = {
  three,
  babylon,
  playcanvas,
  unity,
  bevy,
  unreal: () => ({
    steps: [
      'Drag the file into the Content Browser, and raise its Maximum Texture Size.',
      'Assign it to an HDRI Backdrop, or to a Sky Light as the specified cubemap.',
    ],
  }),
  godot: () => ({
    steps: [
      'In the Import dock, set Compress > Mode to Lossless and Detect 3D > Compress To to Disabled, and press Reimport.',
      'Add a WorldEnvironment with a new Environment, and set Background > Mode to Sky.',
      'Give it a new Sky with a PanoramaSkyMaterial, and drop the file on Panorama.',
    ],
  }),
  blender: () => ({ steps: ['In World Properties, set Color to Environment Texture and open the file.'] }),
};

const WITHOUT_ENGINE: Record<Offer['layout'], string> = {
  equirect: '360° viewers know a PNG, JPEG or WebP for a panorama.',
  dome: 'It runs from the zenith down to the horizon.',
  cube: 'Sample it with a world direction, where +Y is up and −Z is ahead.',
  cross: 'The row is −X, +Z, +X and −Z.',
  fisheye: 'The front of the dome is at the bottom.',
  perspective: 'It shows what the studio shows now.',
};

export function importSteps(offer: Offer, name: string, hasLighting = false): ImportSteps {
  if (!offer.engine) return { steps: [WITHOUT_ENGINE[offer.layout]] };
  const { steps, code } = GUIDES[offer.engine](offer, name, hasLighting);
  const light = isToneMapped(offer)
    ? 'This file is tone-mapped already, so turn the engine’s tone mapping off for it.'
    : 'This file is linear, so leave the engine’s tone mapping on.';
  return { steps: [light, ...steps], code };
}
