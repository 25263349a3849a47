import { seenAt } from '../earth/turning';
import type { Control, PictureDesk } from '../form/control';
import { createForm, helpLine } from '../form/form';
import { keptInSight, seenIn } from '../motion/bodies';
import { idleOptions } from '../motion/idle';
import { levelled } from '../pictures/edits';
import { setPicture } from '../pictures/intake';
import { fileOf } from '../pictures/supply';
import { inWords } from '../schema/labels';
import { layerSchema, skySchema } from '../schema/schema';
import { iconButton } from '../ui/buttons';
import { box, byId, element } from '../ui/dom';
import { attempt } from '../ui/notice';
import { withRow } from '../work/edits';
import type { Store } from '../work/store';
import { directionOf, skyOf, type Layer, type Work } from '../work/work';
import type { Stage } from './stage';

/** The options of the selected layer, or of the whole sky. */
export function mountInspector(store: Store, stage: Stage): void {
  const subject = (): Layer | Work['settings'] => store.selected?.layer ?? store.work.settings;
  function change(value: unknown): void {
    const { work, selected } = store;
    attempt(() =>
      store.adjust(
        selected
          ? withRow(work, selected.id, {
              layer: keptInSight(skyOf(work), selected.layer, levelled(selected.layer, value as Layer)),
            })
          : { ...work, settings: value as Work['settings'] },
      ),
    );
    // A refused value must not stay in its box.
    if (store.work === work) show();
  }

  const name = element('input', { type: 'text', className: 'title', ariaLabel: 'Name', spellcheck: false });
  name.onchange = () => change({ ...subject(), name: name.value || undefined });
  const find = iconButton('aim', 'Look at this layer', () =>
    stage.turnTo(seenAt(store.preview, directionOf(seenIn(store.preview, store.selected!.layer))!)),
  );
  const body = box('form');
  const help = helpLine(body);
  byId('inspector').append(element('header', {}, name, find), body, help.element);

  const idle = (): string[] => (store.selected ? idleOptions(skyOf(store.work), store.selected.layer) : []);
  const pictures: PictureDesk = {
    isMissing: (picture) => !fileOf(store.work.pictures, picture),
    take: (key, files, takesFaces) => void setPicture(files, store, store.selectedId!, key, takesFaces),
  };
  let form: Control | undefined;
  let formType: string | undefined;
  function show(): void {
    const layer = store.selected?.layer;
    if (!form || formType !== layer?.type) {
      formType = layer?.type;
      const schema = layer ? layerSchema(layer.type) : skySchema;
      form = createForm(schema, ['$schema', 'version', 'name', 'hidden', 'layers'], change, idle, pictures);
      body.replaceChildren(form.element);
      body.scrollTop = 0;
      help.setIdle(schema.description ?? 'Options that apply to every layer at once.');
    }
    form.show(subject());
    name.value = subject().name ?? '';
    name.placeholder = layer ? inWords(layer.type) : 'Whole sky';
    find.hidden = !layer || !directionOf(layer);
  }
  store.watch(show);
}
