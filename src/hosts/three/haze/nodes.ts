// The haze in WebGPURenderer, on either back end. It is the scene's fog node, which comes before tone mapping there.
import { Node, TSL, Vector3, type Material, type NodeBuilder, type Scene, type WebGPURenderer } from 'three/webgpu';
import { hazeGlsl } from '../../../generated/engines/haze-glsl';
import { hazeWgsl } from '../../../generated/engines/haze-wgsl';
import { veilGlsl, veilWgsl } from '../../../generated/engines/three-haze';
import { intercept, SharedHook, together, type Unhook } from '../hooks';
import type { Air, HazeMaterials } from './air';
import { weightsOf } from './blending';
import { shareLights, type Shares } from './node-lights';

const LIBRARY = { wgsl: TSL.wgsl(`${hazeWgsl}\n${veilWgsl}`), glsl: TSL.glsl(`${hazeGlsl}\n${veilGlsl}`) };

/** A call of a function in wgsl/engines/three/haze/veil.wgsl. */
class Lookup extends Node {
  constructor(
    private readonly callee: string,
    public table: Node,
    public inputs: Node[],
  ) {
    super('vec3');
  }

  override generate(builder: NodeBuilder): string {
    const isWgsl = 'device' in builder.renderer.backend;
    LIBRARY[isWgsl ? 'wgsl' : 'glsl'].build(builder);
    const table = (isWgsl ? ['texture', 'sampler'] : ['texture']).map((part) => this.table.build(builder, part));
    const inputs = this.inputs.map((input) => input.build(builder, input.getNodeType(builder)));
    return `${this.callee}(${[...table, ...inputs].join(', ')})`;
  }
}

const lookUp = (...given: ConstructorParameters<typeof Lookup>): Node<'vec3'> =>
  TSL.nodeObject(new Lookup(...given)) as never;

const perRender = (read: () => number): Node<'float'> => TSL.uniform(0).setGroup(TSL.renderGroup).onRenderUpdate(read);

/** The offset from the eye, and the height above the observer. The twin of wgsl/engines/three/haze/vertex.glsl. */
function pathOf(air: Air): { offset: Node<'vec3'>; rise: Node<'float'> } {
  const { cameraProjectionMatrix, cameraViewMatrix, positionView, renderGroup, uniform, vec3, vec4 } = TSL;
  const [toAir, mirror] = [uniform(air.toAir).setGroup(renderGroup), uniform(air.mirror).setGroup(renderGroup)];
  const axis = cameraViewMatrix.mul(vec4(1, 0, 0, 0));
  const inAir = (inView: Node<'vec3'>): Node<'vec3'> =>
    toAir.mul(TSL.transpose(cameraViewMatrix).mul(vec4(inView, 0)).xyz).div(axis.dot(axis));
  const perspective = cameraProjectionMatrix
    .mul(vec4(0, 0, 1, 0))
    .w.abs()
    .sign();
  const ray = positionView.mul(vec3(perspective, perspective, 1));
  const along = mirror.xyz.dot(ray);
  const beyond = along.add(mirror.w).max(0).div(along.max(1e-20));
  return { offset: inAir(ray).mul(beyond), rise: inAir(positionView).y.add(perRender(() => air.lift)) };
}

/** The nodes for one texture. A material that has none of its own would not notice if theirs were swapped. */
class AirNodes {
  readonly texture: Air['texture'];
  private readonly table: Node;
  private readonly path: ReturnType<typeof pathOf>;
  /** By the app's own fog node, or by the air if it has none. */
  private readonly fogs = new WeakMap<object, Node>();

  constructor(private readonly air: Air) {
    [this.texture, this.table, this.path] = [air.texture, TSL.texture(air.texture), pathOf(air)];
  }

  /** The haze, and then the app's fog. */
  fogWith(own: Node | null): Node {
    const fog = this.fogs.get(own ?? this.air) ?? this.createFog(own);
    this.fogs.set(own ?? this.air, fog);
    return fog;
  }

  shares(): Shares {
    const share = (name: string): Node<'vec3'> => lookUp(name, this.table, [this.path.rise]).toVar();
    return { direct: share('warpskyDirectShare'), ambient: share('warpskyAmbientShare') };
  }

  private createFog(own: Node | null): Node {
    const { output, vec4 } = TSL;
    // Older releases of three.js give materials that differ only in their blending the same shader.
    const weights = TSL.uniform(new Vector3()).onObjectUpdate(({ material }) =>
      weightsOf(material as Material, (material as Material).premultipliedAlpha),
    );
    const inputs = [this.path.offset, output, weights, perRender(() => this.air.gain)];
    return TSL.Fn(({ material }: NodeBuilder) => {
      const showsLight = !('isMeshNormalNodeMaterial' in material);
      if (showsLight) output.assign(vec4(lookUp('warpskyVeiled', this.table, inputs), output.a));
      return own ?? output;
    })();
  }
}

/** The part of the renderer that gives a material its scene's nodes. */
interface NodeManager {
  getFogNode(scene: Scene): Node | null;
}

/** `scene.fogNode` stays the app's, and other renderers never see the haze. */
function hookRenderer(renderer: WebGPURenderer, scenes: readonly { scene: Scene; nodes(): AirNodes }[]): Unhook {
  const manager: NodeManager = Reflect.get(renderer, '_nodes');
  return intercept(manager, 'getFogNode', (getFogNode) => (scene) => {
    const own = getFogNode.call(manager, scene);
    const hazed = scenes.find((each) => each.scene === scene);
    return hazed && !scene.overrideMaterial ? hazed.nodes().fogWith(own) : own;
  });
}

const hook = new SharedHook(hookRenderer);

export const nodeHaze =
  (renderer: WebGPURenderer): HazeMaterials =>
  (air) => {
    let nodes: AirNodes | undefined;
    const current = (): AirNodes => (nodes?.texture === air.texture ? nodes : (nodes = new AirNodes(air)));
    const unhook = hook.add(renderer, { scene: air.scene, nodes: current });
    return air.lights
      ? together(
          unhook,
          shareLights(renderer, air, () => current().shares()),
        )
      : unhook;
  };
