// Runs a user's file away from the page, and gives back what it defines, as plain data.
import type { LayerSpec } from 'warpsky/layer';

export interface Order {
  text: string;
  standIn: string;
}

export type Reply = { specs: LayerSpec[] } | { error: string };

addEventListener('message', async ({ data: { text, standIn } }: MessageEvent<Order>) => {
  try {
    await import(/* @vite-ignore */ URL.createObjectURL(new Blob([text], { type: 'text/javascript' })));
    const { specs } = await import(/* @vite-ignore */ standIn);
    postMessage({ specs: JSON.parse(JSON.stringify(specs)) } satisfies Reply);
  } catch (error) {
    postMessage({ error: String(error) } satisfies Reply);
  }
});
