const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const SIGMA = 1.9;
const REACH = 8;

/** Each texel's turn, when a tiling square is filled by always taking its largest void (Ulichney). */
function ranks(size: number): Uint32Array {
  // The jitter breaks ties, which would otherwise lay the first points on a lattice.
  const crowding = Float64Array.from({ length: size ** 2 }, (_, i) => 1e-3 * ((i * i * GOLDEN_RATIO) % 1));
  const turns = new Uint32Array(size ** 2);
  const wrap = (i: number): number => (i + size) % size;
  for (let turn = 0; turn < turns.length; turn++) {
    let emptiest = 0;
    for (let i = 1; i < crowding.length; i++) if (crowding[i] < crowding[emptiest]) emptiest = i;
    turns[emptiest] = turn;
    crowding[emptiest] = Infinity;
    const [x, y] = [emptiest % size, Math.floor(emptiest / size)];
    for (let dy = -REACH; dy <= REACH; dy++) {
      for (let dx = -REACH; dx <= REACH; dx++)
        crowding[wrap(y + dy) * size + wrap(x + dx)] += Math.exp(-(dx ** 2 + dy ** 2) / (2 * SIGMA ** 2));
    }
  }
  return turns;
}

/** Frames of blue noise. Each texel steps by the golden ratio, so any run of frames spreads its values evenly. */
export function blueNoise(size: number, frames: number): Uint8Array {
  const turns = ranks(size);
  return Uint8Array.from({ length: turns.length * frames }, (_, i) => {
    const frame = Math.floor(i / turns.length);
    return 256 * ((turns[i % turns.length] / turns.length + frame * GOLDEN_RATIO) % 1);
  });
}
