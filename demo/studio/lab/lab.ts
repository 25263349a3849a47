import type { FieldSpec } from 'warpsky';
import { fieldExamples, type ParsedField } from 'warpsky/fields';
import { createForm, helpLine } from '../form/form';
import { inWords } from '../schema/labels';
import { layerUnion, tagOf, type Schema } from '../schema/schema';
import { choices, textButton } from '../ui/buttons';
import { box, element } from '../ui/dom';
import { icon } from '../ui/icons';
import { attempt } from '../ui/notice';
import { Fields } from './fields';
import { layerFor } from './layer';
import type { Tool, ToolView } from './tool';
import { explore } from './tools/explore';
import { pick } from './tools/pick';
import { sierpinski } from './tools/sierpinski';
import { solids } from './tools/solids';
import { stages } from './tools/stages';
import { supersampling } from './tools/supersampling';
import { warp } from './tools/warp';

const TOOLS = [explore, pick, warp, stages, supersampling, sierpinski, solids] as Tool[];

const FIELD_SCHEMAS = layerUnion.oneOf!.flatMap(({ properties }) => properties!.field?.oneOf ?? []);

function schemaOf({ kinds, first }: Tool): Schema {
  const oneOf = FIELD_SCHEMAS.filter((member) => (kinds ?? [first.kind]).includes(tagOf(member)));
  return { oneOf, description: 'The kind of field.' };
}

function exampleMenu(kinds: string[], choose: (field: FieldSpec) => void): HTMLElement {
  const examples = Object.entries(fieldExamples).filter(([, { kind }]) => kinds.includes(kind));
  const menu = element('select', { ariaLabel: 'Example' }, new Option('Open an example…', ''));
  menu.append(...examples.map(([name]) => new Option(inWords(name).replace('Cheng tan', 'Cheng and Tan'), name)));
  menu.onchange = () => menu.value && choose(fieldExamples[menu.value as keyof typeof fieldExamples]);
  return menu;
}

export function mountLab(root: HTMLElement, sendToSky: (layer: object) => void): void {
  const fields = new Fields();
  const [stage, body, title] = [box('lab-stage'), box('form'), element('h2')];
  const help = helpLine(body);
  let open: { tool: Tool; view: ToolView; life: AbortController } | undefined;

  function openTool(tool: Tool): void {
    open?.life.abort();
    const life = new AbortController();
    const field = (): ParsedField => fields.of(tool);
    const update = (change: () => void = () => {}): void => {
      attempt(change);
      form.show(field());
      view.show();
    };
    const set = (next: unknown): void => update(() => fields.edit(tool, next));
    const examples = tool.kinds && exampleMenu(tool.kinds, (example) => update(() => fields.replace(tool, example)));
    const form = createForm(schemaOf(tool), tool.omit ?? [], set);
    const view = tool.mount({
      get field() {
        return field();
      },
      change: (options) => set({ ...field(), ...options }),
      signal: life.signal,
    });
    open = { tool, view, life };
    title.textContent = tool.title;
    help.setIdle('Point at an option to read what it does.');
    const about = element('p', { className: 'note' }, tool.about);
    body.replaceChildren(box('intro', about, examples, view.controls), form.element);
    body.scrollTop = 0;
    stage.replaceChildren(view.element);
    update();
  }

  function send(): void {
    const { tool, view } = open!;
    attempt(() => sendToSky({ ...layerFor(view.fieldShown?.() ?? fields.of(tool)), ...view.layerOptions?.() }));
  }
  const tabs = choices<Tool>(
    'Lab tools',
    TOOLS.map((tool) => [tool, icon(tool.icon), tool.title]),
    openTool,
  );
  tabs.element.className = 'tabs glass';
  const header = element('header', {}, title, textButton('stars', 'Send to sky', send, 'primary'));
  root.append(tabs.element, stage, element('aside', { className: 'glass panel' }, header, body, help.element));
  tabs.show(TOOLS[0]);
  openTool(TOOLS[0]);
}
