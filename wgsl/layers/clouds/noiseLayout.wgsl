// The clouds' noise: three square maps and a cube, all of which tile. src/layers/clouds/noise.ts has the same sizes.
const MAP_SIDE = 512u;
const CUBE_SIDE = 64u;
// Each of the four has this many texels.
const NOISE_TEXELS = 262144u;

// Separate heaps, 32 across. Their mean is 0 and their deviation 1.
const CELLS = 0u;
// Swirled patches, 8 across, likewise.
const REGIONS = 1u;
// Streaks along x, from 0 up, with a mean of 1.
const FIBRES = 2u;
// Round bumps with creases between, from 0 to 1.
const BILLOWS = 3u;

// A map holds values from minus this to this.
const MAP_RANGE = 6.0;
