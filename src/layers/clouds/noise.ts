// The table that the clouds are made from. It is the same for every sky: seeds only move about in it.
import { noiseValuesKernel } from '../../generated/shaders/layers/clouds/noiseValues';
import { noiseWordsKernel } from '../../generated/shaders/layers/clouds/noiseWords';
import { flatJob, pass, tableOf, type Table } from '../../job/job';

/** As in wgsl/layers/clouds/noiseLayout.wgsl and noiseValues.wgsl: texels across each, and the features across it. */
export const NOISE = {
  cells: { side: 512, features: 32 },
  regions: { side: 512, features: 8 },
  fibres: { side: 512, features: 5 },
  billows: { side: 64, features: 6 },
};

const IMAGE = { width: 512, height: 4 * 512 };

const values = tableOf(flatJob(IMAGE, 1, pass(noiseValuesKernel, {}, { cost: 4000 })));

export const NOISE_TABLE: Table = {
  key: 'cloud noise',
  job: flatJob(IMAGE, 1, pass(noiseWordsKernel, {}, { table: values })),
};
