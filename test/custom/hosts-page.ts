// Runs in the page.
import { defineLayer } from '../../src/layer';

export const define = (spec) => void defineLayer(spec);
