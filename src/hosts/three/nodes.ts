// Shaders for WebGPURenderer, on either of its back ends.
import { CustomToneMapping, Node, NodeMaterial, TSL, type NodeBuilder, type WebGPURenderer } from 'three/webgpu';
import { libraries } from '../../generated/engines/three-nodes';
import { shaderName, SLOTS } from '../../scenery/scenery';
import { curveIsTaken, type Shaders } from './renderer';

type Library = keyof typeof libraries;

/** A call of a function in wgsl/draw/hosted, which reads `textures` by their names. */
class Call extends Node {
  private readonly code: Record<'wgsl' | 'glsl', Node>;

  constructor(
    private readonly library: Library,
    public inputs: Node[],
    public textures: Node[] = [],
  ) {
    super('vec3');
    this.code = { wgsl: TSL.wgsl(libraries[library].wgsl), glsl: TSL.glsl(libraries[library].glsl) };
  }

  override generate(builder: NodeBuilder): string {
    for (const texture of this.textures) texture.build(builder, 'texture');
    this.code['device' in builder.renderer.backend ? 'wgsl' : 'glsl'].build(builder);
    const name = `warpsky${this.library[0].toUpperCase()}${this.library.slice(1)}`;
    return `${name}(${this.inputs.map((input) => input.build(builder, input.getNodeType(builder))).join(', ')})`;
  }
}

const call = (...given: ConstructorParameters<typeof Call>): Node<'vec3'> =>
  TSL.nodeObject(new Call(...given)) as never;

const curve = (radiance: Node<'vec3'>, exposure: Node<'float'>): Node => call('curve', [radiance.mul(exposure)]);

export const nodeShaders = (renderer: WebGPURenderer): Shaders => ({
  backdrop({ toWorld, light, air, coding }, textures) {
    const { attribute, cameraProjectionMatrix, cameraViewMatrix, float, screenCoordinate, uniform, vec4 } = TSL;
    const samplers = SLOTS.map((slot) => {
      const texture = textures[slot]!;
      return ('isCubeTexture' in texture ? TSL.cubeTexture(texture as never) : TSL.texture(texture)).setName(
        shaderName(slot),
      );
    });
    const farward = renderer.reversedDepthBuffer ? -1 : 1;
    const corner = attribute<'vec2'>('corner', 'vec2');
    const ray = TSL.varying(
      call('ray', [cameraProjectionMatrix.mul(cameraViewMatrix).mul(uniform(toWorld)), corner, float(farward)]),
    );
    const airNode = uniform(air);
    const colour = call('colour', [ray, screenCoordinate.xy, uniform(light), airNode, uniform(coding)], samplers);
    const material = Object.assign(new NodeMaterial(), {
      fog: false,
      vertexNode: vec4(corner, Math.max(farward, 0), 1),
      colorNode: vec4(colour, 1).mul(airNode.x),
      // It would otherwise be worked out from the mesh's position.
      depthNode: renderer.logarithmicDepthBuffer ? float(1) : null,
    });
    return { material, refresh: () => SLOTS.forEach((slot, i) => (samplers[i].value = textures[slot] as never)) };
  },

  defineCurve() {
    const defined: unknown = renderer.library.getToneMappingFunction(CustomToneMapping);
    if (defined && defined !== curve) throw curveIsTaken();
    if (!defined) renderer.library.addToneMapping(curve as never, CustomToneMapping);
  },
});
