import { compareEach, useBrowserFor } from './compare';
import { TRIED } from './tried';

const site = useBrowserFor('three');

compareEach(site, 'nodes webgpu', TRIED.nodes);
compareEach(site, 'nodes fallback', ['bloom', 'outline', 'motionBlur', 'reflector']);
