import { presets } from 'warpsky';
import { mountChart } from './earth/chart';
import { openFiles, openFirst } from './files/open';
import { mountModes } from './modes';
import { defineKept } from './own/shelf';
import { followPictures, loadPicturesOf } from './pictures/keeper';
import { mountMissing } from './pictures/missing';
import { mountInspector } from './sky/inspector';
import { mountLayerList } from './sky/layer-list';
import { mountObserverBar } from './sky/observer-bar';
import { mountSheet } from './sky/sheet';
import { Shuffler } from './sky/shuffler';
import { Stage } from './sky/stage';
import { mountStart } from './sky/start';
import { mountToolbar } from './toolbar';
import { showError } from './ui/notice';
import { ignoreRepeats } from './ui/repeats';
import { Autosave } from './work/autosave';
import { Store } from './work/store';
import { workFrom } from './work/work';

ignoreRepeats();

const [[preset, firstSky]] = Object.entries(presets);
await defineKept((error) => showError(error, 'A layer of your own could not be loaded'));
const autosave = new Autosave();
const steps = autosave.load((error) => showError(error, 'The saved work could not be read'));
await loadPicturesOf(steps);
const store = new Store(steps.pop() ?? workFrom(firstSky, { preset }), steps);
autosave.follow(store, (error) => showError(error, 'Autosave is off'));
followPictures(store);

// Whatever changes between one press and the next is one step of history.
addEventListener('pointerdown', () => store.endGesture(), true);
addEventListener('focusin', () => store.endGesture(), true);
addEventListener('keydown', ({ repeat }) => repeat || store.endGesture(), true);

const stage = new Stage(store);
const shuffler = new Shuffler(store, stage);
const paintThumbnails = mountStart(store, stage, shuffler);
const sheet = mountSheet();
mountToolbar(store, stage, shuffler, autosave);
mountObserverBar(store, stage, sheet);
mountChart(store, stage);
mountLayerList(store, stage);
mountInspector(store, stage);
mountMissing(store);
openFiles(store, stage);
await openFirst(store, stage);
mountModes(store, stage, () => stage.start().then(paintThumbnails));
