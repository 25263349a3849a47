import * as v from 'valibot';
import { anyColour, colour, described, direction, number } from '../../schema/parts';
import { layerSchema, rotation, type LayerType } from '../../document/layer';

const derivedColour = (help: string, typical: string): v.OptionalSchema<v.GenericSchema<string>, undefined> =>
  v.optional(described(anyColour(), help, { typical }));

const schema = layerSchema('backdrop', {
  colour: colour('#0c1630', 'The sky towards `direction`, as it appears on screen at exposure 0.'),
  farColour: derivedColour('The opposite side of the sky. Left out, it is `colour` too.', '#05060f'),
  direction: direction([0, 20], 'Where the gradient starts.'),
  spread: number(180, [10, 350], 'The diameter of the part that is more `colour` than `farColour`.', { unit: '°' }),
  cirrus: number(1, [0, 4], 'The light of faint, high clouds of dust. 0 leaves a plain gradient.'),
  cirrusColour: derivedColour('Left out, a pale tint of the colour behind it.', '#9db4f0'),
  cover: number(0.5, [0, 1], 'About how much of the sky has cirrus.'),
  detail: number(1, [0.25, 4], 'Higher makes smaller, more numerous clouds.'),
  rotation: rotation(25),
});

export type BackdropLayer = v.InferOutput<typeof schema>;

export const backdrop: LayerType<typeof schema> = {
  schema,
  help: 'A base colour or gradient with faint cirrus, for dark ships to stand against.',
  absorbs: false,
  costOf: ({ cirrus }) => ({ texel: cirrus ? 150 : 20 }),
  isRearmost: true,
};
