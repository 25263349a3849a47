// Writes the picture of the clouds example, at six places on its circuit, for the manual.
import { setTimeout } from 'node:timers/promises';
import { frames } from '../test/hosts/screen';
import { reducingMotion, saveSheet, withExamples, type OpenExample } from './example-pictures';

const OUT = 'docs/images/climb.webp';
/** How far round the circuit each picture is, by weather. */
const SHARES = { broken: [0, 0.15, 0.3, 0.58], overcast: [0.68], scattered: [0.92] };
const IS_CHANGING = `import('/demo/examples/clouds.ts').then(({ sky }) => sky.changing)`;

async function photograph(open: OpenExample, weather: string, shares: number[]): Promise<Buffer[]> {
  const page = await open(`clouds.html?webgl&weather=${weather}`, reducingMotion);
  const pictures: Buffer[] = [];
  for (const share of shares) {
    await page.evaluate(`circuit.value = ${share}; circuit.oninput()`);
    await frames(page, 1);
    while (await page.evaluate(IS_CHANGING)) await setTimeout(300);
    await frames(page, 1);
    pictures.push(Buffer.from(await page.screenshot()));
  }
  await page.close();
  return pictures;
}

await withExamples(async (open) => {
  const pictures: Buffer[] = [];
  for (const [weather, shares] of Object.entries(SHARES)) pictures.push(...(await photograph(open, weather, shares)));
  await saveSheet(OUT, pictures);
});
