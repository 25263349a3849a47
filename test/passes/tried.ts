// The passes and helpers that are tried, by kit. docs/post-processing.md lists them.
const IN_BOTH_RENDERERS = [
  'transmission',
  'CubeCamera',
  'PMREMGenerator.fromScene',
  'overrideMaterial',
  'layers',
  'sortObjects',
];

export const TRIED = {
  three: [
    ...IN_BOTH_RENDERERS,
    ...'OutputPass UnrealBloomPass OutlinePass BokehPass SSAOPass SAOPass GTAOPass AfterimagePass FXAAPass'.split(' '),
    ...'SMAAPass SSAARenderPass TAARenderPass SSRPass RenderPixelatedPass OutlineEffect StereoEffect'.split(' '),
    ...'AnaglyphEffect Reflector Refractor clippingPlanes'.split(' '),
  ],
  threeWithFloatOutput: ['setEffects'],
  nodes: [
    ...IN_BOTH_RENDERERS,
    'bloom of emissive',
    ...'bloom outline dof ao ssr motionBlur traa fxaa ssaaPass pixelationPass stereoPass retroPass'.split(' '),
    ...'oitPass toonOutlinePass reflector BundleGroup DirectRenderPipeline'.split(' '),
  ],
  pmndrs: 'Bloom SelectiveBloom Outline DepthOfField SSAO GodRays SMAA ToneMapping'
    .split(' ')
    .map((name) => `${name}Effect`),
  drei: [
    'MeshTransmissionMaterial with a background',
    ...'ContactShadows AccumulativeShadows MeshReflectorMaterial MeshTransmissionMaterial CubeCamera'.split(' '),
    ...'PerspectiveCamera Environment RenderTexture MeshPortalMaterial Hud Outlines Preload'.split(' '),
    ...'<Bloom> <Outline> <N8AO>'.split(' '),
  ],
  babylon: [
    'DefaultRenderingPipeline with bloom',
    'DefaultRenderingPipeline with depth of field',
    'DefaultRenderingPipeline with MSAA, FXAA and ACES',
    'SSAO2RenderingPipeline with a geometry buffer',
    'MotionBlurPostProcess with a geometry buffer',
    'MotionBlurPostProcess from depth',
    ...'SSAO2RenderingPipeline SSRRenderingPipeline TAARenderingPipeline MotionBlurPostProcess'.split(' '),
    ...'VolumetricLightScatteringPostProcess GlowLayer HighlightLayer SelectionOutlineLayer renderOutline'.split(' '),
    ...'useOrderIndependentTransparency RefractionTexture layerMask freezeActiveMeshes FrameGraph'.split(' '),
  ],
};
