import { InputError } from '../../errors';
import { once } from '../../job/once';
import { luminance } from '../../math/colour';
import { hashSeeds } from '../../math/hash';
import type { Vec3 } from '../../math/vector';
import { always, type LayerDefinition } from '../../document/definition';
import type { Glare, ListedStars } from '../../document/star-settings';
import { STAR_WORDS } from '../../stars/population';
import { vectorAt } from '../../astronomy/axes';
import { movedTo, yearOf } from '../../astronomy/motion';
import { named, sightOfNamed, type RealSight } from '../../astronomy/names';
import { packedCount, unpackStars, type StarRow } from '../../astronomy/packing';
import { colourOf, coreOf, fluxAt, fluxOfCore, glowsOf } from '../../stars/starlight';
import { starsElement } from '../stars/plan';
import { realStars, type RealStarsLayer } from './index';

const builtIn = once(() => import('../../generated/earth/stars'));

/** Stars are listed anew for each span of this many years, in which the fastest moves 15″. */
const EPOCH_STEP = 4;

function listStars(rows: StarRow[], { faintest, saturation, bloom, brightness }: RealStarsLayer): Float32Array {
  const shown = rows.filter(([, , magnitude]) => magnitude <= faintest);
  const stars = new Float32Array(shown.length * STAR_WORDS);
  const colours = new Map<number, Vec3>();
  shown.forEach(([ascension, declination, magnitude, index], i) => {
    if (!colours.has(index)) colours.set(index, colourOf(index, saturation));
    const [colour, flux] = [colours.get(index)!, brightness * coreOf(fluxAt(magnitude), bloom)];
    stars.set(vectorAt(ascension, declination), i * STAR_WORDS);
    for (let channel = 0; channel < 3; channel++) stars[i * STAR_WORDS + 3 + channel] = flux * colour[channel];
  });
  return stars;
}

function listGlares(stars: Float32Array, source: number, { bloom, brightness }: RealStarsLayer): Glare[] {
  const glares: Glare[] = [];
  for (let star = 0, at = 3; at < stars.length && brightness; star++, at += STAR_WORDS) {
    const core = luminance([stars[at], stars[at + 1], stars[at + 2]]) / brightness;
    for (const glow of glowsOf(fluxOfCore(core, bloom), bloom))
      glares.push({ source, offset: star * STAR_WORDS, shape: [glow.reach, glow.core, glow.flux / core] });
  }
  return glares;
}

async function starsOf(layer: RealStarsLayer, path: string, instant: number): Promise<ListedStars> {
  const { catalogue, ...options } = layer;
  if (catalogue && packedCount(catalogue) % 1)
    throw new InputError(`${path}.catalogue: has been cut short; pack it again with earthSky`);
  const { packed, movers } = catalogue ? { packed: catalogue, movers: [] } : await builtIn();
  const year = EPOCH_STEP * Math.round(yearOf(instant) / EPOCH_STEP);
  const rows = (): StarRow[] => [
    ...unpackStars(packed),
    ...movers.map(([star, motion]): StarRow => [...movedTo(year, star, motion), star[2], star[3]]),
  ];
  const origin = catalogue ? [hashSeeds(catalogue), hashSeeds('again', catalogue)] : year;
  return {
    key: [options, origin],
    count: packedCount(packed),
    list: () => listStars(rows(), layer),
    glaresOf: (stars, source) => listGlares(stars, source, layer),
  };
}

/** The names are the built-in catalogue's. */
function namedIn({ catalogue, faintest }: RealStarsLayer, instant: number): RealSight[] {
  const stars = catalogue ? [] : named.filter(({ kind, magnitude }) => kind === 'star' && magnitude! <= faintest);
  return stars.map((star) => sightOfNamed(star, instant));
}

export const definition: LayerDefinition<RealStarsLayer> = {
  type: realStars,
  async prepare(layer, { path, viewpoint }) {
    const { instant } = viewpoint.moment!;
    let stars: RealSight[] | undefined;
    const landmarks = (): RealSight[] => (stars ??= namedIn(layer, instant));
    return always({ ...starsElement(await starsOf(layer, path, instant)), landmarks });
  },
};
