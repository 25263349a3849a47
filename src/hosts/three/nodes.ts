// Shaders for WebGPURenderer, on either of its back ends.
import { CustomToneMapping, Node, NodeMaterial, TSL, type NodeBuilder, type WebGPURenderer } from 'three/webgpu';
import { libraries } from '../../generated/engines/three-nodes';
import { shaderName, SLOTS } from '../../scenery/scenery';
import { dryRun } from './dry-run';
import { curveIsTaken, type Shaders } from './renderer';

type Library = keyof typeof libraries;

/** A call of a function in wgsl/draw/hosted, which reads `textures` and `switches` by their names. */
class Call extends Node {
  private readonly code: Record<'wgsl' | 'glsl', Node>;

  constructor(
    private readonly library: Library,
    public inputs: Node[],
    public textures: Node[] = [],
    switches?: number,
  ) {
    super('vec3');
    const { wgsl, glsl } = libraries[library];
    const declare = (keywords: string): string =>
      switches === undefined ? '' : `${keywords} SWITCHES = ${switches}u;\n`;
    this.code = { wgsl: TSL.wgsl(declare('const') + wgsl), glsl: TSL.glsl(declare('const uint') + glsl) };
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

/** So far that no movement of the camera shows, as only its turning does against a sky. */
const SKY_DISTANCE = 1e12;

/** Says where each pixel of the sky is, for the outputs of `mrt` that ask: `velocity` and `normalView`. */
class BackdropMaterial extends NodeMaterial {
  /** `ray` leads from the camera to the pixel, in the mesh's axes. */
  constructor(private readonly ray: Node<'vec3'>) {
    super();
    this.normalNode = TSL.modelViewMatrix.mul(TSL.vec4(ray, 0)).xyz.normalize().negate();
  }

  override setupPosition(builder: NodeBuilder): Node {
    // With no perspective to divide it away, the ray's own length gives the motion that the sky's lens shows.
    const isOrthographic = TSL.cameraProjectionMatrix.mul(TSL.vec4(0, 0, 0, 1)).w.greaterThan(0);
    const position = this.ray.mul(isOrthographic.select(TSL.float(1), TSL.float(SKY_DISTANCE)));
    TSL.positionLocal.assign(position);
    TSL.positionPrevious.assign(position);
    return super.setupPosition(builder);
  }
}

export const nodeShaders = (renderer: WebGPURenderer): Shaders => ({
  backdrop(uniforms, textures, switches) {
    const { attribute, cameraProjectionMatrix, cameraViewMatrix, float, screenCoordinate, uniform, vec3, vec4 } = TSL;
    const slots = SLOTS.filter((slot) => slot in textures);
    const samplers = slots.map((slot) => {
      const texture = textures[slot]!;
      return ('isCubeTexture' in texture ? TSL.cubeTexture(texture as never) : TSL.texture(texture)).setName(
        shaderName(slot),
      );
    });
    const farward = renderer.reversedDepthBuffer ? -1 : 1;
    const corner = attribute<'vec2'>('corner', 'vec2');
    const toClip = cameraProjectionMatrix.mul(cameraViewMatrix).mul(uniform(uniforms.toWorld));
    const ray = TSL.varying(call('ray', [toClip, corner, float(farward)]));
    const [light, air, coding] = [uniform(uniforms.light), uniform(uniforms.air), uniform(uniforms.coding)];
    const colour =
      switches !== undefined
        ? call('colour', [ray, screenCoordinate.xy, light, air, coding], samplers, switches)
        : call('plain', [ray.mul(vec3(-1, 1, 1)), light.w, coding.w], samplers);
    const material = Object.assign(new BackdropMaterial(ray), {
      fog: false,
      vertexNode: vec4(corner, Math.max(farward, 0), 1),
      colorNode: vec4(colour, 1).mul(air.x),
      // It would otherwise be worked out from the mesh's position.
      depthNode: renderer.logarithmicDepthBuffer ? float(1) : null,
    });
    return { material, refresh: () => slots.forEach((slot, i) => (samplers[i].value = textures[slot] as never)) };
  },

  compile: (mesh, pass) => dryRun(renderer, mesh, pass),

  defineCurve() {
    const defined: unknown = renderer.library.getToneMappingFunction(CustomToneMapping);
    if (defined && defined !== curve) throw curveIsTaken();
    if (!defined) renderer.library.addToneMapping(curve as never, CustomToneMapping);
  },
});
