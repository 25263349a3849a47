import * as v from 'valibot';
import { backendEntries } from '../../bake/backend';
import type { SkySettings } from '../../draw/look';
import { InputError } from '../../errors';
import { picturesOption, type PictureOptions, type PictureSupply } from '../../pictures/supply';
import { detailOf, detailOption, insetSizeOption, type DetailOptions } from '../../runtime/options';
import { prebakedOption, type PrebakedOptions } from '../../scenery/prebaked/supply';
import { choice, flag, number, object, option, texels } from '../../schema/parts';
import { validate } from '../../schema/validate';
import { areForSharp, changedSettings, type SceneSettings } from './settings';

export type ToneMapping = 'auto' | 'sky' | 'scene' | 'none';

export interface SceneSkyOptions extends PictureOptions, PrebakedOptions, DetailOptions {
  /** Draws stars, suns and planets at the screen's resolution, and allows `set` and `fade`. Default false: they are baked into the cube. */
  sharp?: boolean;
  /** The cube's edge, in texels. Default 1024. */
  size?: number;
  /** The widest image of a sharp planet, sun or black hole, in texels. Default 2048, or four times `size` if that is less. */
  insetSize?: number;
  /** Keeps a sharp sky's cube at 4 bytes a texel, which halves its memory. Default false. */
  compact?: boolean;
  /** Also lights the scene, and shows in its reflections. Default false. */
  environment?: boolean;
  /** Adds the sun's or the moon's light and the sky's ambient light to the scene, and keeps them in step. Default false. */
  lights?: boolean;
  /** Dims and veils the scene's standard materials by the air and the clouds between them and the camera. It needs `sharp`. Default false. */
  aerialPerspective?: boolean;
  /** Adds the main camera's place to the observer's in each frame. It needs `sharp`. Default: as `aerialPerspective`, which needs it. */
  followCamera?: boolean;
  /** The scene's scale, for those two. Sea level is at 0. Default 1. */
  metresPerUnit?: number;
  /**
   * Where warpsky's curve applies. `auto`, the default: to a sharp sky, unless the engine has tone mapping or there is
   * `aerialPerspective`. `sky`: to a sharp sky, in place of the engine's where it can. `scene`: to everything. `none`: nowhere.
   */
  toneMapping?: ToneMapping;
  /** What `set` would be given, from the first frame on. */
  settings?: SceneSettings;
  /** Shows a coarse sky while the full one bakes. Default false. */
  preview?: boolean;
  /** Cancels the first bake, and leaves the scene as it was. */
  signal?: AbortSignal;
  /** Called with the share of the first bake that is done, rising to 1. */
  onProgress?: (fraction: number) => void;
}

type WithNoDefault = 'signal' | 'onProgress' | 'insetSize' | 'pictures' | 'prebaked';

export type CheckedOptions = Required<Omit<SceneSkyOptions, WithNoDefault | 'settings'>> &
  Pick<SceneSkyOptions, WithNoDefault> & { settings?: SkySettings; supply: PictureSupply };

const schema = object({
  sharp: flag(false, ''),
  size: option(texels(1, 8192), 1024, ''),
  insetSize: insetSizeOption,
  detail: detailOption,
  compact: flag(false, ''),
  environment: flag(false, ''),
  lights: flag(false, ''),
  aerialPerspective: flag(false, ''),
  followCamera: v.optional(v.boolean('must be true or false')),
  metresPerUnit: number(1, [1e-6, 1e9], ''),
  toneMapping: choice(['auto', 'sky', 'scene', 'none'], ''),
  settings: v.optional(v.unknown()),
  preview: flag(false, ''),
  pictures: picturesOption,
  prebaked: prebakedOption,
  signal: backendEntries.signal,
  onProgress: backendEntries.onProgress,
});

export const needsSharp = (name: string): Error =>
  new InputError(`${name}: needs a sharp sky; give setSky { sharp: true }`);

/** `hasCurve` tells whether the app has the engine's tone mapping on. */
export function checkOptions(options: SceneSkyOptions, hasCurve = (): boolean => false): CheckedOptions {
  const checked = validate(schema, options, 'options');
  if (checked.toneMapping === 'sky' && !checked.sharp) throw needsSharp('toneMapping "sky"');
  if (checked.insetSize && !checked.sharp) throw needsSharp('insetSize');
  if (checked.aerialPerspective && !checked.sharp) throw needsSharp('aerialPerspective');
  const { followCamera = checked.aerialPerspective } = checked;
  if (followCamera && !checked.sharp) throw needsSharp('followCamera');
  if (checked.aerialPerspective && !followCamera)
    throw new InputError('followCamera: aerialPerspective always follows the camera; leave it out');
  if (checked.detail && !checked.sharp) throw needsSharp('detail');
  if (checked.compact && !checked.sharp) throw needsSharp('compact');
  if (checked.prebaked !== undefined && !checked.sharp) throw needsSharp('prebaked');
  if (checked.settings && !checked.sharp && areForSharp(checked.settings)) throw needsSharp('settings');
  checked.signal?.throwIfAborted();
  // Haze joins the sky only under one curve, and `auto` may give the sky a curve that the scene's materials lack.
  const toneMapping = checked.aerialPerspective && checked.toneMapping === 'auto' ? 'none' : checked.toneMapping;
  const settings = checked.settings ? changedSettings({}, checked.settings) : undefined;
  const hasOurCurve = toneMapping === 'scene' || (checked.sharp && toneMapping !== 'none');
  const supply = { pictures: checked.pictures, lacksCurve: () => !hasOurCurve && !hasCurve() };
  return { ...checked, detail: detailOf(checked, checked.size), followCamera, toneMapping, settings, supply };
}

export function checkSize(size: number, largest: number): void {
  if (size > largest)
    throw new InputError(`size: ${size} is beyond this device's largest cube; use at most ${largest}`);
}

/** The edge of the cube that lights a scene. Engines filter it at a cost that grows with its area. */
export const environmentSize = ({ size }: CheckedOptions): number =>
  Math.max(Math.min(2 ** Math.ceil(Math.log2(size)), 256), 16);
