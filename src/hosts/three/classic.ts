// Shaders for WebGLRenderer.
import { ShaderChunk, ShaderMaterial, type WebGLRenderer, type WebGLRenderTarget } from 'three';
import { backdropFragmentGlsl, backdropVertexGlsl, curveGlsl } from '../../generated/engines/three-webgl';
import { shaderName, SLOTS } from '../../scenery/scenery';
import { curveIsTaken, type Shaders } from './renderer';

const NO_CURVE = /vec3 CustomToneMapping\( vec3 color \) \{ return color; \}/;

export const classicShaders = (renderer: WebGLRenderer): Shaders => ({
  backdrop(uniforms, textures, switches) {
    const material = new ShaderMaterial({
      vertexShader: backdropVertexGlsl,
      fragmentShader: backdropFragmentGlsl,
      defines: switches === undefined ? {} : { SWITCHES: `${switches}u` },
      precision: 'highp',
      uniforms: Object.fromEntries(Object.entries(uniforms).map(([name, value]) => [name, { value }])),
    });
    for (const slot of SLOTS) material.uniforms[shaderName(slot)] = { value: textures[slot] };
    function refresh(): void {
      for (const slot of SLOTS) material.uniforms[shaderName(slot)].value = textures[slot];
      material.uniformsNeedUpdate = true;
    }
    return { material, refresh };
  },

  async compile(mesh, { scene, camera, target }) {
    if (renderer.getContext().isContextLost()) return;
    const before = [renderer.getRenderTarget(), renderer.getActiveCubeFace(), renderer.getActiveMipmapLevel()] as const;
    renderer.setRenderTarget(target as WebGLRenderTarget | null);
    const linking = renderer.compileAsync(mesh, camera, scene);
    renderer.setRenderTarget(...before);
    await linking;
  },

  defineCurve() {
    const chunk = ShaderChunk.tonemapping_pars_fragment;
    if (chunk.includes(curveGlsl)) return;
    if (!NO_CURVE.test(chunk)) throw curveIsTaken();
    ShaderChunk.tonemapping_pars_fragment = chunk.replace(NO_CURVE, `\n${curveGlsl}\n`);
  },
});
