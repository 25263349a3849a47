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
    type: 'vec3' | 'mat3',
    private readonly callee: string,
    public table: Node,
    public inputs: Node[],
  ) {
    super(type);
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

/** The offsets from the eye and from the observer. The twin of wgsl/engines/three/haze/vertex.glsl. */
function pathOf(air: Air): { offset: Node<'vec3'>; fromObserver: Node<'vec3'> } {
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
  return {
    offset: inAir(ray).mul(beyond),
    fromObserver: inAir(positionView).add(uniform(air.eye).setGroup(renderGroup)),
  };
}

class AirNodes {
  private readonly table: Node;
  private readonly path: ReturnType<typeof pathOf>;
  /** By the app's own fog node, or by the air if it has none. */
  private readonly fogs = new WeakMap<object, Node>();

  constructor(readonly air: Air) {
    [this.table, this.path] = [TSL.texture(air.texture), pathOf(air)];
  }

  /** The haze, and then the app's fog. */
  fogWith(own: Node | null): Node {
    const fog = this.fogs.get(own ?? this.air) ?? this.createFog(own);
    this.fogs.set(own ?? this.air, fog);
    return fog;
  }

  shares(): Shares {
    const columns = lookUp('mat3', 'warpskySharesAt', this.table, [this.path.fromObserver]).toVar();
    return { direct: columns.mul(TSL.vec3(1, 0, 0)).toVar(), ambient: columns.mul(TSL.vec3(0, 1, 0)).toVar() };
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
      if (showsLight) output.assign(vec4(lookUp('vec3', 'warpskyVeiled', this.table, inputs), output.a));
      return own ?? output;
    })();
  }
}

/** The part of the renderer that gives a material its scene's nodes. */
interface NodeManager {
  getFogNode(scene: Scene): Node | null;
  needsRefresh(draw: RenderObject): unknown;
}

interface RenderObject {
  scene: Scene;
  bundle: { needsUpdate: boolean } | null;
  getMonitor(): { renderObjects: WeakMap<RenderObject, unknown> };
}

/** A material with no nodes of its own binds its textures only when it is first drawn, so this makes each draw new again. */
function followRefills(manager: NodeManager, scenes: readonly AirNodes[]): Unhook {
  const versions = new WeakMap<RenderObject, number>();
  return intercept(manager, 'needsRefresh', (needsRefresh) => (draw) => {
    const version = scenes.find(({ air }) => air.scene === draw.scene)?.air.texture.version;
    if (version && version !== versions.get(draw)) {
      versions.set(draw, version);
      draw.getMonitor().renderObjects.delete(draw);
      if (draw.bundle) draw.bundle.needsUpdate = true;
    }
    return needsRefresh.call(manager, draw);
  });
}

/** `scene.fogNode` stays the app's, and other renderers never see the haze. */
function hookRenderer(renderer: WebGPURenderer, scenes: readonly AirNodes[]): Unhook {
  const manager: NodeManager = Reflect.get(renderer, '_nodes');
  const unhook = intercept(manager, 'getFogNode', (getFogNode) => (scene) => {
    const own = getFogNode.call(manager, scene);
    const hazed = scenes.find(({ air }) => air.scene === scene);
    return hazed && !scene.overrideMaterial ? hazed.fogWith(own) : own;
  });
  return together(unhook, followRefills(manager, scenes));
}

const hook = new SharedHook(hookRenderer);

export const nodeHaze =
  (renderer: WebGPURenderer): HazeMaterials =>
  (air) => {
    const nodes = new AirNodes(air);
    const unhook = hook.add(renderer, nodes);
    return air.lights
      ? together(
          unhook,
          shareLights(renderer, air, () => nodes.shares()),
        )
      : unhook;
  };
