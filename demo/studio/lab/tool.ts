import type { FieldSpec } from 'warpsky';
import type { ParsedField, PictureOptions } from 'warpsky/fields';
import type { IconName } from '../ui/icons';

export type Pair = [number, number];
export type PlaneField = Extract<ParsedField, { domain: unknown }>;
export type JuliaField = Extract<ParsedField, { kind: 'julia' }>;

/** What the lab lends to a tool. */
export interface Bench<Field> {
  readonly field: Field;
  /** A refused change shows its error and keeps the field. */
  change(options: Partial<Field>): void;
  /** Aborts when the user leaves the tool. */
  signal: AbortSignal;
}

export interface ToolView {
  element: HTMLElement;
  /** Controls of the tool's own, shown above the field's. */
  controls?: HTMLElement;
  /** Draws the bench's field. */
  show(): void;
  /** The field that goes to the sky, where what is in sight is not the bench's as it stands. */
  fieldShown?(): ParsedField;
  /** Options for the layer that goes to the sky. */
  layerOptions?(): object;
}

export interface Tool<Field extends ParsedField = ParsedField> {
  title: string;
  icon: IconName;
  about: string;
  /** The kinds of field that it takes. Default: the first field's. */
  kinds?: string[];
  /** Options of the field that get no control. */
  omit?: string[];
  first: FieldSpec;
  mount(bench: Bench<Field>): ToolView;
}

/** Black at the low end, so that a field sent to the sky has no edge. */
export const COLOURS = {
  palette: ['#000000', '#0a1030', '#27408b', '#6f8fe0', '#f2c9a0', '#fff6e6'],
  levels: [0, 1],
  gamma: 1.4,
} satisfies Partial<PictureOptions>;
