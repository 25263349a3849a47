import type { ReadRange } from '../../../src/formats/embedded';

export const rangesOf =
  (file: Blob): ReadRange =>
  async (offset, length) =>
    new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
