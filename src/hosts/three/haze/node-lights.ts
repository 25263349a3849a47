// Scales the sky's own lights in WebGPURenderer's materials, by what the air and the clouds let reach a point.
import type { Light, Node, NodeBuilder, WebGPURenderer } from 'three/webgpu';
import { aroundRenders, intercept, together, type Unhook } from '../hooks';
import type { Air } from './air';

export type Shares = Record<'direct' | 'ambient', Node<'vec3'>>;

type LightNode = Node & { light?: Light; envNode?: Node };

/** The steps of a `LightsNode`, in which each light adds to a material's sums. */
interface Steps {
  setupLights(builder: NodeBuilder, nodes: LightNode[]): void;
  setupDirectLight(builder: NodeBuilder, node: LightNode, data: { lightColor: Node<'vec3'> }): void;
}

type Sums = Record<'irradiance' | 'iblIrradiance' | 'radiance', Node<'vec3'>> & {
  lightingModel: { clearcoatRadiance?: Node<'vec3'> | null };
};

function hookSteps(steps: Steps, renderer: WebGPURenderer, { scene, lights }: Air, sharesOf: () => Shares): Unhook {
  const { suns, ambient, environment } = lights!;
  /** Of the material whose lights are being set up, if it is hazed. */
  let shares: Shares | undefined;

  const isHazed = (builder: NodeBuilder): boolean =>
    builder.renderer === renderer && Reflect.get(builder.material, 'fog') && !scene.overrideMaterial;

  function isAmbient({ light, envNode }: LightNode, builder: NodeBuilder): boolean {
    if (light) return light === ambient;
    const isScenes = envNode === Reflect.get(builder, 'environmentNode');
    return isScenes && scene.environment === environment && !scene.environmentNode;
  }

  return together(
    intercept(steps, 'setupLights', (setup) => (builder, nodes) => {
      shares = isHazed(builder) ? sharesOf() : undefined;
      const own = shares ? nodes.filter((node) => isAmbient(node, builder)) : [];
      // They go first, while the sums hold nothing else.
      for (const node of own) node.build(builder);
      const { irradiance, iblIrradiance, radiance, lightingModel } = builder.context as Sums;
      const sums = own.length ? [irradiance, iblIrradiance, radiance, lightingModel.clearcoatRadiance] : [];
      for (const sum of sums) sum?.mulAssign(shares!.ambient);
      const others = nodes.filter((node) => !own.includes(node));
      setup.call(steps, builder, others);
    }),
    intercept(steps, 'setupDirectLight', (setup) => (builder, node, data) => {
      const share = suns.some((sun) => sun === node.light) && shares?.direct;
      setup.call(steps, builder, node, share ? { ...data, lightColor: data.lightColor.mul(share) } : data);
    }),
  );
}

export function shareLights(renderer: WebGPURenderer, air: Air, sharesOf: () => Shares): Unhook {
  const hooked = new Map<Steps, Unhook>();
  const unhook = aroundRenders(air.scene, (camera) => {
    // Older releases of three.js have one for each camera.
    const steps: Steps = Reflect.apply(renderer.lighting.getNode, renderer.lighting, [air.scene, camera]);
    if (!hooked.has(steps)) hooked.set(steps, hookSteps(steps, renderer, air, sharesOf));
  });
  return () => together(unhook, ...hooked.values())();
}
