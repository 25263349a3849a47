import { presets } from 'warpsky';
import { isFractal } from '../../../../src/layers/fractal';
import { box } from '../../ui/dom';
import { Pane } from '../pane';
import { fitted, rect } from '../plane';
import type { JuliaField, Tool } from '../tool';

/** Each stage is the finished field with the later steps taken out. */
const STAGES: Record<string, Partial<JuliaField>> = {
  Plain: { domain: rect([0, 0], [3.2, 2.2]), warp: [], turbulence: undefined },
  Polar: { warp: [], turbulence: undefined },
  Warped: { turbulence: undefined },
  Turbulent: {},
};

export const stages: Tool<JuliaField> = {
  title: 'Stages',
  icon: 'grid',
  about:
    "Borowicz's method. A Julia set is unrolled to fit a dome, warped so that it no longer repeats, and stirred into star clouds.",
  omit: ['domain'],
  first: presets.borowicz.layers.find(isFractal)!.field,
  mount(bench) {
    const panes = Object.entries(STAGES).map(
      ([name, stage]) =>
        new Pane(name, (size) => ({ field: fitted({ ...bench.field, ...stage }, size) }), bench.signal),
    );
    return {
      element: box('panes quartet', ...panes.map((pane) => pane.element)),
      show: () => panes.forEach((pane) => pane.draw()),
    };
  },
};
