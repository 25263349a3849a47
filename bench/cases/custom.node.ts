import { bake, type SkyDocument, type SkyImage } from 'warpsky';
import { defineLayer } from 'warpsky/layer';
import { comet } from '../../demo/examples/comet';
import { definitionOf } from '../../src/custom/definition';
import { kernelOf, programOf } from '../../src/custom/kernel';
import type { LayerDefinition } from '../../src/document/definition';
import type { SkyElement } from '../../src/document/element';
import { registerCustom } from '../../src/document/registry';
import { cost } from '../harness/ratios';
import type { Case, Trial } from '../harness/types';

const SKY = { version: 2, layers: [{ type: comet.name }] } as unknown as SkyDocument;
/** The comet's disc covers all of it. */
const VIEW = { fov: 34, aspect: 1 };

/** The comet with its kernel compiled as those of the built-in layers are, through binaryen. */
async function builtIn(): Promise<LayerDefinition> {
  const { compileKernel } = await import('../../tools/simd/compile');
  const own = kernelOf('built-in', programOf(comet));
  const module = await WebAssembly.compile(compileKernel(own.code));
  const kernel = { ...own, toWasm: async () => module };
  const withKernel = (element: SkyElement): SkyElement => ({
    ...element,
    plan: async (context) => (await element.plan(context)).map((each) => ({ ...each, kernel })),
  });
  const { type, prepare } = definitionOf(comet);
  return {
    type,
    async prepare(layer, setting) {
      const elementsFrom = await prepare(layer, setting);
      return (viewpoint) => elementsFrom(viewpoint).map(withKernel);
    },
  };
}

export const cases: Case[] = [
  {
    name: 'custom/comet',
    title: (scale) => `The guide's comet, filling a view of ${scale(1024)}×${scale(1024)}, on one CPU thread`,
    async run(bench) {
      const baked = (size = bench.scale(1024)): Promise<SkyImage> =>
        bake(SKY, { layout: 'perspective', size, view: VIEW, backend: 'cpu', threads: 1 });
      const [expected, speck] = [await baked(), await baked(8)];
      const checkAgainst =
        ({ data: wanted }: SkyImage) =>
        ({ data }: SkyImage): void => {
          if (!data.some(Boolean) || data.some((value, i) => value !== wanted[i])) throw new Error('the comets differ');
        };
      const trial = (label: string, definition: LayerDefinition): Trial<SkyImage> => ({
        label,
        minSamples: 15,
        prepare: () => registerCustom(comet.name, definition),
        run: () => baked(),
        check: checkAgainst(expected),
        work: ({ width, height }) => ({ texels: width * height }),
      });
      let edits = 0;
      const rows = await bench.time(trial('built in', await builtIn()), trial('`defineLayer`', definitionOf(comet)), {
        label: 'Checking and compiling it, with a bake of 8×8',
        // Each has a function of its own, so that no cache of ours knows it.
        run: () => (defineLayer({ ...comet, wgsl: `${comet.wgsl} fn edit() -> i32 { return ${edits++}; }` }), baked(8)),
        check: checkAgainst(speck),
      });
      cost(rows[1], rows[0], '× the time of the same kernel built in', 1.2);
      return rows;
    },
  },
];
