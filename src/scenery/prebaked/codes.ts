// Decodes a prebaked file's picture: by the browser, off the main thread, or else by libwebp in a worker.
import type { Rectangle } from '../../job/job';
import { cellOf, COLUMNS, ROWS } from './format';

export interface Codes {
  /** A word a texel, with red in its low byte. */
  read(area: Rectangle): Uint32Array;
  close(): void;
}

async function byBrowser(file: Uint8Array<ArrayBuffer>, context: OffscreenCanvasRenderingContext2D): Promise<Codes> {
  const bitmap = await createImageBitmap(new Blob([file], { type: 'image/webp' }), { colorSpaceConversion: 'none' });
  return {
    read({ x, y, width, height }) {
      context.drawImage(bitmap, x, y, width, height, 0, 0, width, height);
      return new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
    },
    close: () => bitmap.close(),
  };
}

async function byLibrary(file: Uint8Array<ArrayBuffer>, size: number): Promise<Codes> {
  const { codesOf } = await import('../../pictures/decode/webp');
  const [stride, codes] = [COLUMNS * cellOf(size), await codesOf(file, COLUMNS * ROWS * cellOf(size) ** 2)];
  return {
    read({ x, y, width, height }) {
      const part = new Uint32Array(width * height);
      for (let i = 0; i < part.length; i++) {
        const at = 3 * ((y + Math.floor(i / width)) * stride + x + (i % width));
        part[i] = codes[at] | (codes[at + 1] << 8) | (codes[at + 2] << 16);
      }
      return part;
    },
    close() {},
  };
}

/** `rows` is the most that one `read` takes. */
export function decodeCodes(file: Uint8Array<ArrayBuffer>, size: number, rows: number): Promise<Codes> {
  // Node has no canvas, and Deno's has no such context.
  const context =
    globalThis.OffscreenCanvas && new OffscreenCanvas(size, rows).getContext('2d', { willReadFrequently: true });
  return context ? byBrowser(file, context) : byLibrary(file, size);
}
