import { airTypes } from './air';
import { realTypes } from './observer';
import { backdrop } from './backdrop';
import { band } from './band';
import { blackHole } from './black-hole';
import { deepField } from './deep-field';
import { fractal } from './fractal';
import { galaxy } from './galaxy';
import { inside } from './inside';
import { nebula } from './nebula';
import { planet } from './planet';
import { shell } from './shell';
import { stars } from './stars';
import { sun } from './sun';
import { volume } from './volume';

/** Every kind of layer, under the name that documents use. */
export const layerTypes = {
  stars,
  band,
  galaxy,
  nebula,
  inside,
  backdrop,
  'deep-field': deepField,
  sun,
  planet,
  'black-hole': blackHole,
  fractal,
  volume,
  shell,
  ...realTypes,
  ...airTypes,
};
