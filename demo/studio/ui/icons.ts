const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const EYE = 'M2 10s3-5.5 8-5.5 8 5.5 8 5.5-3 5.5-8 5.5-8-5.5-8-5.5z';
const LOCK_BODY = 'M5.5 9h9a1 1 0 0 1 1 1v6a1 1 0 0 1-1 1h-9a1 1 0 0 1-1-1v-6a1 1 0 0 1 1-1z';
const FRAME = 'M4.5 4h11A1.5 1.5 0 0 1 17 5.5v9a1.5 1.5 0 0 1-1.5 1.5h-11A1.5 1.5 0 0 1 3 14.5v-9A1.5 1.5 0 0 1 4.5 4z';

/** Strokes on a 20×20 grid. */
const PATHS = {
  undo: 'M7 4 3.5 7.5 7 11M4 7.5h8a4.25 4.25 0 0 1 0 8.5H8',
  redo: 'm13 4 3.5 3.5L13 11m3-3.5H8a4.25 4.25 0 0 0 0 8.5h4',
  open: 'M2.5 15V5a1 1 0 0 1 1-1h4l2 2h7a1 1 0 0 1 1 1v8a1 1 0 0 1-1 1h-13a1 1 0 0 1-1-1z',
  link: 'm8 12 4-4M9 5.5l1-1a3.9 3.9 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 0 1 4.5 10l1-1',
  code: 'm6.5 6-4 4 4 4m7-8 4 4-4 4M11.2 4.5l-2.4 11',
  download: 'M10 3v10m-4-4 4 4 4-4M4 16.5h12',
  shuffle: 'M2.5 6H4c5 0 5 8 10 8h3M2.5 14H4c5 0 5-8 10-8h3m-2.2-2.5L17.3 6l-2.5 2.5m0 3 2.5 2.5-2.5 2.5',
  plus: 'M10 4.5v11M4.5 10h11',
  minus: 'M4.5 10h11',
  close: 'm5.5 5.5 9 9m0-9-9 9',
  up: 'M10 16V4.5m-4.5 4 4.5-4.5 4.5 4.5',
  down: 'M10 4v11.5m-4.5-4 4.5 4.5 4.5-4.5',
  copy: 'M8 7h7.5a1 1 0 0 1 1 1v7.5a1 1 0 0 1-1 1H8a1 1 0 0 1-1-1V8a1 1 0 0 1 1-1zM4 13a1 1 0 0 1-.5-1V4.5a1 1 0 0 1 1-1H12a1 1 0 0 1 1 .5',
  trash: 'M3.5 6h13M8 6V3.5h4V6M5 6l.7 10.5h8.6L15 6',
  eye: EYE + circle(10, 10, 2.2),
  hidden: `${EYE}M4 17 16 3`,
  locked: `${LOCK_BODY}M7 9V6.5a3 3 0 0 1 6 0V9`,
  unlocked: `${LOCK_BODY}M7 9V6a3 3 0 0 1 5.8-1`,
  solo: circle(10, 10, 6.5) + circle(10, 10, 1.5),
  reset: 'M4 4v4h4M4.3 8A6 6 0 1 1 4.4 12.3',
  more: circle(4.5, 10, 0.6) + circle(10, 10, 0.6) + circle(15.5, 10, 0.6),
  expand: 'M3.5 7.5v-4h4m5 0h4v4m0 5v4h-4m-5 0h-4v-4',
  play: 'M6.5 4.5v11l9-5.5z',
  pause: 'M7 4.5v11m6-11v11',
  sliders: `M3 6.5h7.5m4 0H17M3 13.5h2.5m4 0H17${circle(12.5, 6.5, 2)}${circle(7.5, 13.5, 2)}`,
  layers: 'm10 3 7.5 4L10 11 2.5 7zM2.5 10.5l7.5 4 7.5-4M2.5 13.8l7.5 4 7.5-4',
  grid: 'M3.5 3.5h5v5h-5zm8 0h5v5h-5zm-8 8h5v5h-5zm8 0h5v5h-5z',
  split: `${FRAME}M10 2v16`,
  sky: `${circle(10, 10, 7)}M3 10c3 3 11 3 14 0`,
  panorama: 'M2.5 5q7.5 2.5 15 0v10q-7.5-2.5-15 0zM7.5 6.2v7.6m5-7.6v7.6',
  zoom: `${circle(9, 9, 5.5)}M13 13l4 4`,
  aim: `${circle(10, 10, 5)}M10 2v5m0 6v5M2 10h5m6 0h5`,
  warp: 'M3 6c5 2 9 1 14-2M3 14c5-2 9-1 14 2M6 3c1.5 5 1.5 9 0 14M14 2.5c-2 5-2 10 0 15',
  triangle: 'M10 3 18 16.5H2zM6 9.75h8l-4 6.75z',
  galaxy: `M17 9.5C16 4 6.5 4 6.5 9.5c0 1.5 1 2.5 2 2.8M3 10.5C4 16 13.5 16 13.5 10.5c0-1.5-1-2.5-2-2.8${circle(10, 10, 0.5)}`,
  stars: 'M9 4q.8 5.7 6.5 6.5Q9.8 11.3 9 17q-.8-5.7-6.5-6.5Q8.2 9.7 9 4zM15.5 3v3M14 4.5h3',
  nebula: 'M6 15a3.3 3.3 0 0 1-.4-6.6 4.5 4.5 0 0 1 8.8-.3A3.5 3.5 0 0 1 14 15z',
  band: 'M2.5 13C6 8 10 5.5 16 4M4 16c6-1.5 10-4 13.5-9M8 11.3h.01M12 8.7h.01',
  sun: `${circle(10, 10, 3)}M10 2.5V4m0 12v1.5M2.5 10H4m12 0h1.5M4.7 4.7l1 1m8.6 8.6 1 1m0-10.6-1 1m-8.6 8.6-1 1`,
  planet: `${circle(10, 10, 4.5)}M5.6 9.3C1 12 1.5 15 6 14.2S19 9 18 6.5c-.4-1-2.5-.9-4.8.3`,
  'black-hole': `${circle(10, 10, 2.2)}M2 11.5h16M4.5 11.5a5.5 6.5 0 0 1 11 0M6.3 14a4.5 4.5 0 0 0 7.4 0`,
  'deep-field': 'm4 6.5 3-2M13 4.5l1.5 1M10 10h.01M4.5 13l1 1.5M12 16l4-2.5M16.5 9h.01',
  inside: `M3 8q1-5 6.5-4.8M12.5 3.5q5 1.5 4.3 7M15.7 13.5q-3 4.7-8.2 3M5 15q-2-1.7-2-4${circle(10, 10, 1.2)}`,
  backdrop: `${FRAME}M3 12c4-4 8 3 14-2`,
  image: `${FRAME}M3 13.5l4-4 3.5 3.5 2-2 4.5 4${circle(13, 7.6, 1)}`,
  shell: `${circle(10, 10, 7)}M6 9a4.2 4.2 0 0 1 4-3.2M14 11a4.2 4.2 0 0 1-4 3.2M10 10h.01`,
  clock: `${circle(10, 10, 7)}M10 6v4.3l2.8 1.7`,
  globe: `${circle(10, 10, 7)}M3 10h14M10 3c-4 4-4 10 0 14 4-4 4-10 0-14`,
  observer: `M10 17.5c-3.5-4-5.2-6.6-5.2-9a5.2 5.2 0 0 1 10.4 0c0 2.4-1.7 5-5.2 9z${circle(10, 8.4, 1.6)}`,
  constellations: `M5 14.2 8 8.3m2-.9 4 2.2m1-1.1.5-2.8${circle(4.3, 15.5, 1.2)}${circle(8.7, 7, 1.2)}${circle(15, 10.2, 1.2)}${circle(15.8, 4.3, 1.2)}`,
  'real-stars': 'm10 3 2.1 4.7 5.1.5-3.8 3.4 1.1 5L10 14l-4.5 2.6 1.1-5-3.8-3.4 5.1-.5z',
  'milky-way': 'M2.5 16C4 4 16 4 17.5 16M6 16c1.5-6.5 6.5-6.5 8 0M10 4h.01M4 6h.01',
  'solar-system': 'M16.5 12A7 7 0 1 1 8 3.5a6 6 0 0 0 8.5 8.5z',
  world: `M2.5 15.5a14 14 0 0 1 15 0M4 11.5a6.3 6.3 0 0 1 4.3-5.7m3.4 0a6.3 6.3 0 0 1 4.3 5.7${circle(10, 5.5, 1.7)}`,
  traveller: 'M17 3 3 9l6 2 2 6zM9 11l8-8',
  air: 'M2.5 14.5h15M6 14.5a4 4 0 0 1 8 0M2.8 11.5a7.8 7.8 0 0 1 14.4 0',
  clouds: 'M5.5 12.5a2.8 2.8 0 0 1-.2-5.6 4.2 4.2 0 0 1 8.1-.6 3.1 3.1 0 0 1 1 6.2zM7 15l-.8 2m4.3-2-.8 2m4.3-2-.8 2',
  aurora: 'M3 14c3-3 5 3 8 0s4-2 6-1M4 10.5V6m3.5 5.5V4M11 11V6.5m3-.5v3.8M17 10V4',
  fractal: circle(12, 10, 5) + circle(4.8, 10, 2.2),
  volume: 'm10 2.5 6.5 3.7v7.6L10 17.5l-6.5-3.7V6.2zM3.5 6.2 10 10l6.5-3.8M10 10v7.5',
};

export type IconName = keyof typeof PATHS;

const SVG = 'http://www.w3.org/2000/svg';

export function icon(name: IconName): SVGSVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 20 20');
  svg.classList.add('icon');
  svg.ariaHidden = 'true';
  svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', PATHS[name]);
  return svg;
}

export const layerIcon = (type: string): SVGSVGElement => icon(type in PATHS ? (type as IconName) : 'layers');
