// Writes the picture of the flight example, at six moments of one day, for the README and the manual.
import { frames } from '../test/hosts/screen';
import { saveSheet, withExamples, type OpenExample } from './example-pictures';

const OUT = 'docs/images/flight.webp';
/** The Moon is full. Times are local. */
const [DAY, ZONE] = ['2027-09-15', '+02:00'];
/** The light is read back, so it is a frame or two behind the camera. */
const SETTLING_FRAMES = 4;

const MOMENTS: ({ time: string } & Record<string, string>)[] = [
  { time: '15:00', height: '620', heading: '235', pitch: '15' },
  { time: '15:00', height: '620', heading: '235', pitch: '15', bloom: '' },
  { time: '15:00', height: '10668', heading: '60', pitch: '-12' },
  { time: '19:15', height: '7000', heading: '272', pitch: '-6' },
  { time: '19:50', height: '10668', heading: '275', pitch: '-6' },
  { time: '23:00', height: '10668', heading: '150', pitch: '8' },
];

async function photograph(open: OpenExample, query: URLSearchParams): Promise<Buffer> {
  const page = await open(
    `flight.html?${query}`,
    (blank) => blank.evaluateOnNewDocument('performance.now = () => 0'),
    'footer, #panel, #labels',
  );
  await frames(page, SETTLING_FRAMES);
  const png = Buffer.from(await page.screenshot());
  await page.close();
  return png;
}

await withExamples(async (open) => {
  const pictures: Buffer[] = [];
  for (const { time, ...view } of MOMENTS)
    pictures.push(await photograph(open, new URLSearchParams({ webgl: '', date: `${DAY}T${time}${ZONE}`, ...view })));
  await saveSheet(OUT, pictures, 88);
});
