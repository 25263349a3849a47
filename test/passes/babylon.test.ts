import { compareEach, useBrowserFor } from './compare';
import { TRIED } from './tried';

const site = useBrowserFor('babylon');

compareEach(site, 'babylon webgl', TRIED.babylon);
compareEach(site, 'babylon webgpu', TRIED.babylon);
