import type { Schema } from '../schema/schema';

/** A picture is a file as well as a name, so its control cannot work through `change` alone. */
export interface PictureDesk {
  isMissing(name: string): boolean;
  take(key: string, files: File[], takesFaces: boolean): void;
}

/** An option that needs a control. */
export interface Slot {
  key: string;
  schema: Schema;
  /** Shown beside the control. Without one, an object's options stand alone. */
  label: string;
  /** The label with its context, for screen readers. Default: the label. */
  name?: string;
  /** May be left out, and then is automatic. */
  optional?: boolean;
  /** Keys of an object that are edited elsewhere. */
  omit?: string[];
  /** Those that would change nothing just now. They are out of sight until they would. */
  idle?(): string[];
  pictures?: PictureDesk;
  /** A button for the heading of a group. */
  action?: HTMLElement;
  /** `undefined` asks for the default. */
  change(value: unknown): void;
}

export interface Control {
  element: HTMLElement;
  /** Updates in place, so that a drag or the focus survives. */
  show(value: unknown): void;
}

export type Builder = (slot: Slot) => Control;
