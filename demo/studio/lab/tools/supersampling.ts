import { createControl } from '../../form/form';
import { layerSchema } from '../../schema/schema';
import { box, element } from '../../ui/dom';
import { Pane, type Scene } from '../pane';
import { fitted, panAndZoom } from '../plane';
import type { PlaneField, Tool } from '../tool';
import { explore } from './explore';

/** In CSS pixels: large enough to see what happens within one. */
const TEXEL = 3;
/** Values are averaged before they are coloured, so only an even ramp shows an average as the eye would make it. */
const EVEN_RAMP = { palette: ['#000000', '#c9d8ff'], gamma: 1 };

export const supersampling: Tool<PlaneField> = {
  title: 'Supersampling',
  icon: 'split',
  about: 'One sample a texel on the left, k × k on the right, with texels enlarged. Drag the divider, or pan and zoom.',
  kinds: explore.kinds,
  omit: ['supersample'],
  first: { kind: 'rings', supersample: { k: 4 }, domain: { type: 'rect', size: [6, 4] } },
  mount(bench) {
    const paneWith = (caption: string, options: Partial<PlaneField>): Pane => {
      const scene: Scene = (size) => ({
        field: fitted({ ...bench.field, ...options } as PlaneField, size),
        options: EVEN_RAMP,
      });
      const pane = new Pane(caption, scene, bench.signal, TEXEL);
      panAndZoom(pane, bench);
      return pane;
    };
    const panes = [paneWith('One sample', { supersample: { k: 1, reduce: 'mean' } }), paneWith('Supersampled', {})];
    const divider = element('input', { type: 'range', ariaLabel: 'Divider', step: '0.5', value: '50' });
    const view = box('panes split', ...panes.map((pane) => pane.element), divider);
    divider.oninput = () => view.style.setProperty('--split', `${divider.value}%`);

    const controls = createControl({
      key: 'supersample',
      label: 'Supersample',
      schema: layerSchema('fractal').properties!.field.oneOf![0].properties!.supersample,
      change: (value) => bench.change({ supersample: value as PlaneField['supersample'] }),
    });
    return {
      element: view,
      controls: controls.element,
      layerOptions: () => ({ palette: EVEN_RAMP.palette }),
      show() {
        controls.show(bench.field.supersample);
        for (const pane of panes) pane.draw();
      },
    };
  },
};
