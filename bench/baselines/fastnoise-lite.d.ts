declare module 'fastnoise-lite' {
  export default class FastNoiseLite {
    SetNoiseType(type: 'Perlin' | 'OpenSimplex2'): void;
    SetFractalType(type: 'FBm'): void;
    SetFractalOctaves(octaves: number): void;
    SetFrequency(frequency: number): void;
    GetNoise(x: number, y: number): number;
  }
}
