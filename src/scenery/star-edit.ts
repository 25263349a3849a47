// Dust that changes within a cap dims only the stars there anew.
import { flatPanel, type Cap, type Job } from '../job/job';
import type { StarList } from '../planner/star-list';
import { RECORD_WORDS } from '../stars/catalogue';
import { changedCaps } from './changes';

export interface StarEdit {
  /** Writes the records of the stars that can change, one after another. */
  job: Job;
  /** Where those lie in the catalogue, in order. None crosses the end of a row. */
  runs: { first: number; count: number }[];
}

/** The words of a catalogue's header that hold its star count and the address of its records. */
const [COUNT, RECORDS] = [2, 3];

function starsWithin({ catalogue, recordsStart }: StarList, caps: Cap[]): Uint32Array {
  const floats = new Float32Array(catalogue.buffer);
  const discs = Float64Array.from(
    caps.flatMap(({ centre, radius }) => [...centre, Math.cos(Math.min(radius, Math.PI)) - 1e-6]),
  );
  const stars = new Uint32Array(catalogue[COUNT]);
  let found = 0;
  for (let star = 0, at = recordsStart; star < stars.length; star++, at += RECORD_WORDS) {
    for (let i = 0; i < discs.length; i += 4) {
      if (floats[at] * discs[i] + floats[at + 1] * discs[i + 1] + floats[at + 2] * discs[i + 2] < discs[i + 3])
        continue;
      stars[found++] = star;
      break;
    }
  }
  return stars.subarray(0, found);
}

/** A catalogue of these stars alone, with just the parts that wgsl/stack/starList.wgsl reads. */
function excerpt({ catalogue, recordsStart }: StarList, stars: Uint32Array): Uint32Array<ArrayBuffer> {
  const records = RECORDS + 1;
  const data = new Uint32Array(records + stars.length * RECORD_WORDS);
  [data[COUNT], data[RECORDS]] = [stars.length, records];
  stars.forEach((star, i) => {
    for (let word = 0; word < RECORD_WORDS; word++) {
      data[records + i * RECORD_WORDS + word] = catalogue[recordsStart + star * RECORD_WORDS + word];
    }
  });
  return data;
}

/** How to turn one dimmed list into the next; nothing if it is as well to make it whole. */
export function planStarEdit(before: StarList, after: StarList): StarEdit | undefined {
  const caps = changedCaps(before.job, after.job);
  if (!caps) return undefined;
  const stars = starsWithin(after, caps);
  if (stars.length > after.catalogue[COUNT] / 2) return undefined;
  const { width, passes } = after.job;
  const runs: StarEdit['runs'] = [];
  stars.forEach((star, i) =>
    stars[i - 1] === star - 1 && star % width ? runs.at(-1)!.count++ : runs.push({ first: star, count: 1 }),
  );

  const height = Math.ceil(stars.length / width);
  const [whole, part] = [
    passes[0].table!.key,
    { key: JSON.stringify([passes[0].table!.key, caps]), data: excerpt(after, stars) },
  ];
  const onPart = passes.map((pass) => (pass.table?.key === whole ? { ...pass, table: part } : pass));
  return { runs, job: { ...after.job, height, panels: [flatPanel(width, height)], passes: onPart } };
}
