// Writes the pictures of the two examples whose invented skies move, at six moments each, for the manual.
import { frames } from '../test/hosts/screen';
import { drawSoon, reducingMotion, saveSheet, withExamples, type OpenExample } from './example-pictures';

/** A visit to a page: its query, and a script for each of its pictures. */
type Visit = [query: string, scripts: string[]];

const at = (day: number, hour: number): string => `day.value = ${day}; hour.value = ${hour}`;
const EXAMPLES: Record<string, Visit[]> = {
  moons: [
    ['heading=108', [at(0, 16.2), at(0, 17.8)]],
    ['heading=132', [at(0, 19.9)]],
    ['heading=122', [at(9, 6.1)]],
    ['heading=226', [at(14, 18.1), at(14, 19.2)]],
  ],
  voyage: [['', [0.152, 0.37, 0.64, 0.965, 1.475, 1.66].map((share) => `voyage.value = ${share}; voyage.oninput()`)]],
};

async function photograph(open: OpenExample, name: string, [query, scripts]: Visit): Promise<Buffer[]> {
  const page = await open(`${name}.html?webgl&${query}`, reducingMotion);
  const pictures: Buffer[] = [];
  for (const script of scripts) {
    await page.evaluate(script);
    await frames(page, 1);
    while (await page.evaluate(`import('/demo/examples/${name}/main.ts').then(({ sky }) => sky.changing)`))
      await drawSoon(page);
    await frames(page, 2);
    pictures.push(Buffer.from(await page.screenshot()));
  }
  await page.close();
  return pictures;
}

await withExamples(async (open) => {
  for (const [name, visits] of Object.entries(EXAMPLES)) {
    const pictures: Buffer[] = [];
    for (const visit of visits) pictures.push(...(await photograph(open, name, visit)));
    await saveSheet(`docs/images/${name}.webp`, pictures);
  }
});
