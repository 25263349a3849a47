import { worldOf } from '../../../src/compose/motion';
import { seenAt } from '../earth/turning';
import { movedTo, seenIn } from '../motion/bodies';
import { loadingCard, withForget } from '../own/cards';
import { addPictures, chooseFiles, PICTURE_FILES, spotAt } from '../pictures/intake';
import { inWords } from '../schema/labels';
import { layerSchema, layerUnion, tagOf, type Schema } from '../schema/schema';
import { openDialog } from '../ui/dialog';
import { box, element } from '../ui/dom';
import { layerIcon } from '../ui/icons';
import { attempt } from '../ui/notice';
import { added, depthOf } from '../work/edits';
import type { Store } from '../work/store';
import { directionOf, separation, skyOf, type Layer } from '../work/work';
import type { Stage } from './stage';

/** One that covers half the sky is in view wherever it is. */
const isSmallObject = ({ properties }: Schema): boolean =>
  'direction' in properties! && Number(properties.size?.default) < 180;

const needsPicture = ({ properties, required = [] }: Schema): boolean =>
  required.some((key) => properties![key].control === 'picture');

/** In degrees. */
const LOWEST_VIEW = 15;

function add(schema: Schema, store: Store, stage: Stage): void {
  const [layer, { work }, { spot }] = [{ type: tagOf(schema) } as Layer, store, stage];
  store.commit(added(work, isSmallObject(schema) ? movedTo(skyOf(work), layer, spot) : layer));
  const row = store.work.rows.find(({ id }) => depthOf(work, id) < 0)!;
  store.select(row.id);

  // A world turns the sky, and so does its first sun. The camera goes with what it was looking at.
  const sky = skyOf(store.work);
  const seen = seenAt(sky, isSmallObject(schema) ? directionOf(seenIn(sky, row.layer))! : spot);
  if (worldOf(sky) && separation(seen, stage.view.direction) > 1)
    stage.look({ direction: [seen[0], Math.max(seen[1], LOWEST_VIEW)] });
}

export function openAddDialog(store: Store, stage: Stage): void {
  const cards = layerUnion.oneOf!.flatMap((schema) => {
    const type = tagOf(schema);
    const onclick = (): void => {
      dialog.close();
      if (!needsPicture(schema)) return attempt(() => add(schema, store, stage));
      chooseFiles(PICTURE_FILES, true, (files) => void addPictures(files, store, spotAt(store, stage)));
    };
    const text = [element('strong', {}, inWords(type)), element('small', {}, schema.description)];
    const card = element('button', { onclick, ariaLabel: `Add ${inWords(type)}` }, layerIcon(type), ...text);
    return withForget(type, card);
  });
  cards[0].autofocus = true;
  const loading = loadingCard((type) => add(layerSchema(type), store, stage));
  const dialog = openDialog('Add a layer', box('cards', ...cards, loading));
}
