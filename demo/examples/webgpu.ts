import { createSky } from 'warpsky';
import { depthFormat, device, format, run } from './app';
import { pictures, say, size, skyDocument } from './page';

const sky = await createSky(device, skyDocument, { size, pictures });
const renderer = sky.createRenderer({ format, depthFormat });
run((pass, view, projection) => renderer.draw(pass, { view, projection, twinkle: 0.4 }));
say('Raw WebGPU');
