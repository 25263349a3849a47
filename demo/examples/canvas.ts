import { mountSky } from 'warpsky/viewer';
import { canvas, FOV, look, pictures, say, skyDocument } from './page';

const viewer = await mountSky(canvas, skyDocument, {
  pictures,
  view: { direction: look(), fov: FOV },
  onStatus: ({ backend, final }) => say(final ? `Drag to look around (${backend.toUpperCase()})` : 'Baking…'),
});
addEventListener('hashchange', () => viewer.setView({ direction: look() }));
