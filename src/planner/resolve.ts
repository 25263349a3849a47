// Turns a document's layers into elements, in the order that a bake runs them.
import type { LayerDefinition } from '../document/definition';
import { holeDepth, mingles, PHASES, type ResolvedSky, type SkyElement, type Viewpoint } from '../document/element';
import { loadDefinition, typeOf } from '../document/registry';
import { seedsOf, visibleLayers, type AnyLayer, type AnySky } from '../document/sky';
import { multiply, turnAboutY } from '../math/vector';
import type { PictureSupply } from '../pictures/supply';
import { validate } from '../schema/validate';

interface Member {
  layer: AnyLayer;
  definition: LayerDefinition;
}

const NO_OBSERVER: Viewpoint = { toWorld: turnAboutY(0), height: 0 };

/** The visible layers, then those that any layer needs and the document lacks. */
function membersOf(document: AnySky): Promise<Member[]> {
  const visible = visibleLayers(document);
  const needed = document.layers.flatMap((layer) => typeOf(layer).implies?.(layer) ?? []);
  const lacking = needed.filter(
    ({ type }, i) => ![...visible, ...needed.slice(0, i)].some((other) => other.type === type),
  );
  return Promise.all([
    ...visible.map(async (layer) => ({ layer, definition: await loadDefinition(layer.type) })),
    ...lacking.map(async (options) => {
      const definition = await loadDefinition(options.type);
      return { layer: validate(definition.type.schema, options, options.type) as AnyLayer, definition };
    }),
  ]);
}

function withChartsUnbent(elements: SkyElement[]): SkyElement[] {
  const end = holeDepth(elements) + 1;
  const upToHole = elements.slice(0, end).sort((a, b) => Number(a.isChart ?? false) - Number(b.isChart ?? false));
  return [...upToHole, ...elements.slice(end)];
}

function byPhase(elements: SkyElement[]): SkyElement[] {
  const isMingled = mingles(elements);
  const rankOf = ({ phase }: SkyElement): number => PHASES.indexOf(isMingled && phase === 'body' ? 'far' : phase);
  return elements.sort((a, b) => rankOf(a) - rankOf(b));
}

/** The length of a tangent, which orders spheres that do not touch. */
const rangeOf = ({ ball, sphere }: SkyElement): number =>
  sphere ? sphere.radius * Math.sqrt(ball!.distance ** 2 - 1) : Number.MAX_VALUE;

/** Balls go in front of all else in space, the nearest last. Of those that have no place, suns are the furthest. */
function byRange(elements: SkyElement[]): SkyElement[] {
  const balls = elements.filter(({ ball }) => ball);
  balls.sort((a, b) => rangeOf(b) - rangeOf(a) || Number(!a.beam) - Number(!b.beam));
  return [...elements.filter(({ ball }) => !ball), ...balls];
}

function observerAmong(members: Member[]): Member | undefined {
  const observers = members.filter(({ definition }) => definition.viewpointOf ?? definition.type.viewpointOf);
  return observers.find(({ definition }) => !definition.type.givesWay) ?? observers[0];
}

export async function resolveSky(document: AnySky, supply: PictureSupply = {}): Promise<ResolvedSky> {
  const members = await membersOf(document);
  const observer = observerAmong(members);
  const viewpointOf = observer?.definition.viewpointOf ?? observer?.definition.type.viewpointOf;
  const viewpointWith = (change?: object): Viewpoint =>
    viewpointOf?.({ ...observer!.layer, ...change }, document) ?? NO_OBSERVER;
  const indices = members.map(({ layer }) => document.layers.indexOf(layer));
  const own = viewpointWith();
  const prepared = await Promise.all(
    members.map(({ layer, definition }, i) => {
      const path = `layers[${indices[i]}]`;
      const seeds = seedsOf(document, layer);
      return definition.prepare(layer, { settings: document, seeds, path, viewpoint: own, supply });
    }),
  );

  function seenFrom(viewpoint: Viewpoint): ResolvedSky {
    let id = 0;
    const listed = prepared.flatMap((elementsFrom, i) =>
      elementsFrom(viewpoint).map((element) => Object.assign(element, { id: id++, layer: indices[i] })),
    );
    const elements = byPhase(byRange(withChartsUnbent(listed)));
    const world = elements.find((element) => element.world)?.world;
    const moved = observer && ((change: object): ResolvedSky => seenFrom(viewpointWith(change)));
    return {
      settings: document,
      elements,
      viewpoint,
      home: own,
      world,
      moved,
      raisedTo: (height) => seenFrom({ ...viewpoint, height }),
      wheeledBy(turn) {
        const { toWorld, wheel } = viewpoint;
        return seenFrom({
          ...viewpoint,
          toWorld: multiply(turn, toWorld),
          wheel: wheel ? multiply(turn, wheel) : turn,
        });
      },
    };
  }
  return seenFrom(own);
}
