import type { ParsedSky } from 'warpsky';
import { isPlaced, worldOf } from '../../../src/compose/motion';
import { typeOf } from '../../../src/document/registry';
import { isPicture, isPictureAllRound, type Layer } from '../work/work';
import { isBody } from './bodies';
import { fullJumpOf } from './travel';

/** The keys of a layer's options that change nothing, as it and its sky are now. */
export function idleOptions(sky: ParsedSky, layer: Layer): string[] {
  const idle: [isIdle: boolean, keys: string[]][] = [
    [isPlaced(layer), ['direction', 'size', 'tilt', 'rotation']],
    [isBody(layer) && !isPlaced(layer), ['radius', 'pole']],
    [isBody(layer) && !worldOf(sky), ['period', 'inclination']],
    [isBody(layer) && !('period' in layer && layer.period), ['inclination']],
    ['shutter' in layer && !layer.depth, ['nearCount', 'shutter', 'jump']],
    [Boolean(typeOf(layer).viewpointOf), ['brightness', 'seed']],
    [isPictureAllRound(layer), ['size']],
    [isPicture(layer), isPictureAllRound(layer) ? ['seed'] : ['seed', 'madeFor']],
    [isPicture(layer) && Array.isArray(layer.src), ['layout']],
    [isBody(layer) && !('nightMap' in layer && layer.nightMap), ['nightBrightness']],
    [!fullJumpOf(sky), ['velocity']],
  ];
  return idle.flatMap(([isIdle, keys]) => (isIdle ? keys : []));
}
