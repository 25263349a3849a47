import { compareEach, useBrowserFor } from './compare';
import { TRIED } from './tried';

const site = useBrowserFor('three');

compareEach(site, 'three', TRIED.three);
compareEach(site, 'three float', TRIED.threeWithFloatOutput);
compareEach(site, 'pmndrs', TRIED.pmndrs);
compareEach(site, 'drei', TRIED.drei);
