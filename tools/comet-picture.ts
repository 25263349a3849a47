// Bakes the picture of docs/custom-layers.md.
import { comet } from '../demo/examples/comet';
import type { SkyDocument } from '../src/index';
import { render } from './gallery-pictures';

const layers = [
  { type: 'backdrop', brightness: 0.4 },
  { type: 'stars', brightness: 0.4 },
  { type: comet.name, rotation: 8 },
];
const picture = await render({ version: 2, layers } as SkyDocument, 1200, { view: { fov: 24, aspect: 2 } }, 2);
await picture.webp({ quality: 85, smartSubsample: true }).toFile('docs/images/comet.webp');
