/**
 * Keeps what a download gave, since even a repeated import can take a turn of the event loop and a layer may move on
 * every frame. One that failed is tried again.
 */
export function once<Loaded>(load: () => Promise<Loaded>): () => Promise<Loaded> {
  let loaded: Loaded | undefined;
  return async () => (loaded ??= await load());
}
