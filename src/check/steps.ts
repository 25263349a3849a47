import { frameSteps } from './frames';
import { layerSteps } from './layers';
import { speedSteps, type SizeName } from './speed';
import type { Step } from './step';

/** The whole check, in order. Speed is first, so that the benchmark page has a ratio to show while the rest runs. */
export const allSteps = (sizes: SizeName): Step[] => [...speedSteps(sizes), ...layerSteps, ...frameSteps];
