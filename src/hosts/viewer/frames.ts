/** Milliseconds between frames where there is no display to follow. */
const FRAME_TIME = 16;

/** Calls back at the next frame. The result cancels that. */
export function onNextFrame(callback: () => void): () => void {
  try {
    const frame = requestAnimationFrame(callback);
    return () => cancelAnimationFrame(frame);
  } catch {
    // A shared worker has no such function, and in a worker that no window owns it throws.
    const timer = setTimeout(callback, FRAME_TIME);
    return () => clearTimeout(timer);
  }
}
