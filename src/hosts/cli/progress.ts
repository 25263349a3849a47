import { oneLine } from './errors';

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;
const CLEAR_LINE = '\r\x1b[K';

let isDrawn = false;

export function clearProgress(): void {
  if (isDrawn) process.stderr.write(CLEAR_LINE);
  isDrawn = false;
}

/** A line on standard error, clear of the bar. */
export function complain(message: string): void {
  clearProgress();
  console.error(`warpsky: ${oneLine(message)}`);
}

function timeLeft(elapsed: number, fraction: number): string {
  if (elapsed < 1000 || fraction <= 0) return '';
  const seconds = Math.ceil((elapsed * (1 - fraction)) / fraction / 1000);
  return seconds < 120 ? `  ${seconds} s left` : `  ${Math.round(seconds / 60)} min left`;
}

const canRedraw = (): boolean => Boolean(process.stderr.isTTY) && process.env.TERM !== 'dumb';

function drawBar(fraction: number, caption: string): void {
  const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  const percent = String(Math.floor(fraction * 100)).padStart(3);
  // A line that wraps cannot be redrawn.
  process.stderr.write(CLEAR_LINE + `${bar} ${percent}%  ${caption}`.slice(0, (process.stderr.columns || 80) - 1));
  isDrawn = true;
}

/** Names the step that is starting: beside a bar in a terminal, and in a log on a line of its own. */
export function showStep(done: number, count: number, name: string): void {
  if (canRedraw()) drawBar(done / count, name);
  else console.error(`${done + 1} of ${count}: ${name}`);
}

function createBar(label: string, started: number): (fraction: number) => void {
  let lastDrawn = -Infinity;
  const draw = (fraction: number): void => {
    const now = performance.now();
    if (now - lastDrawn < REDRAW_MILLISECONDS && fraction < 1) return;
    lastDrawn = now;
    drawBar(fraction, oneLine(label) + timeLeft(now - started, fraction));
  };
  draw(0);
  return draw;
}

/** Runs a job behind a progress bar if there is a terminal, then prints the job's description of its result. */
export async function withProgress(
  label: string,
  quiet: boolean | undefined,
  job: (onProgress?: (fraction: number) => void) => Promise<string>,
): Promise<void> {
  const started = performance.now();
  const showsBar = !quiet && canRedraw();
  const result = await job(showsBar ? createBar(label, started) : undefined).finally(clearProgress);
  if (!quiet) console.log(`${oneLine(label)}: ${result}, ${((performance.now() - started) / 1000).toFixed(1)} s`);
}
