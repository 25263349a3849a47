/**
 * A file in bench/cases/ exports `cases: Case[]` and is found by itself. `x.ts` runs in Node and on the benchmark page,
 * `x.node.ts` in Node only, and `x.browser.ts` in a browser only (the command starts a headless one).
 */
export interface Case {
  /** What `--only` matches, such as `escape/bounded`. */
  name: string;
  /** One that names a size is a function, so that a quick run's heading gives the size that it used. */
  title: string | ((scale: Bench['scale']) => string);
  /** Takes minutes, so it runs only with `--full`. */
  full?: boolean;
  /** Left out, with a note, where there is no adapter. */
  needsGpu?: boolean;
  /** What else the case needs and this machine lacks, if anything. It is then left out with a note. */
  lacks?(): string | undefined;
  run(bench: Bench): Promise<Row[]>;
}

export interface Bench {
  quick: boolean;
  hasGpu: boolean;
  /** An edge length: as given, or a quarter of it in quick mode. */
  scale(edge: number): number;
  /** A new device with nothing compiled on it, destroyed when the case ends. */
  device(): Promise<GPUDevice>;
  /** Reads `new URL('./file', import.meta.url)`. */
  readText(url: URL): Promise<string>;
  /** Warms each trial up, then samples them in turn, so that a drift in the machine's speed reaches all alike. */
  time<Results extends unknown[]>(...trials: { [K in keyof Results]: Trial<Results[K]> }): Promise<Row[]>;
}

export interface Trial<Result = unknown> {
  label: string;
  /** For a ratio near its target, where slow checks would leave time for only a few samples. */
  minSamples?: number;
  /** Untimed, before every run. */
  prepare?(): unknown;
  run(): Result | Promise<Result>;
  /** Throws if the result is wrong. Every run is checked, outside the clock. */
  check(result: Result): unknown;
  /** For throughput. */
  work?(result: Result): Work;
  /** Milliseconds, for a trial that keeps its own clock. */
  duration?(result: Result): number;
  /** How many times `run` does the work, to make a batch that is long enough to time. Rows give the time of one. */
  repeats?: number;
  /** The device that `run` submits to. It splits the time into compile, compute and readback. */
  device?: GPUDevice;
}

export interface Work {
  texels?: number;
  iterations?: number;
  /** Peak memory. A row keeps the largest of its samples. */
  megabytes?: number;
}

export interface Phases {
  /** How much longer the first run took than the median. */
  compile: number;
  /** The GPU's own time, by timestamp queries; without them, the time during which the queue had work. */
  compute: number;
  /** The rest of a run: mapping, copying and set-up. */
  readback: number;
}

export interface Ratio {
  value: number;
  /** Follows the value, as in `× plain JavaScript`. */
  unit: string;
  atLeast?: number;
  atMost?: number;
}

export interface Row {
  label: string;
  /** Milliseconds. None for a row that only counts. */
  samples: number[];
  median: number;
  phases?: Phases;
  work?: Work;
  ratios: Ratio[];
}

export interface CaseResult {
  name: string;
  title: string;
  rows: Row[];
  /** Set when the case ran on another adapter than the report's. */
  adapter?: string;
  skipped?: string;
  error?: string;
}

export interface Report {
  command: string;
  machine: string;
  adapter: string;
  hasTimestamps?: boolean;
  /** Quick runs use small sizes, so they are not held to the targets. */
  quick: boolean;
  results: CaseResult[];
}

/** What differs between Node and a browser. */
export interface Platform {
  requestDevice?(): Promise<GPUDevice>;
  readText(url: URL): Promise<string>;
}
