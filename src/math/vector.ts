export type Vec2 = [number, number];
export type Vec3 = [number, number, number];
/** Three columns. */
export type Mat3 = [Vec3, Vec3, Vec3];

export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / Math.sqrt(dot(a, a)));
export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export const transform = ([x, y, z]: Mat3, v: Vec3): Vec3 => add(add(scale(x, v[0]), scale(y, v[1])), scale(z, v[2]));
export const multiply = (a: Mat3, b: Mat3): Mat3 => b.map((column) => transform(a, column)) as Mat3;
const transpose = (m: Mat3): Mat3 => [0, 1, 2].map((row) => m.map((column) => column[row])) as Mat3;
export const determinant = ([x, y, z]: Mat3): number => dot(x, cross(y, z));

/** Takes a point that has turned by `angle`, from −z towards +x, back to where it started. */
export function turnAboutY(angle: number): Mat3 {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return [
    [cosine, 0, -sine],
    [0, 1, 0],
    [sine, 0, cosine],
  ];
}

/** A vector turned anticlockwise about a unit `axis`, as seen from its tip. */
export function turnedAbout(axis: Vec3, angle: number, v: Vec3): Vec3 {
  const along = scale(axis, dot(axis, v));
  return add(along, add(scale(add(v, scale(along, -1)), Math.cos(angle)), scale(cross(axis, v), Math.sin(angle))));
}

export function invert(m: Mat3): Mat3 {
  const [x, y, z] = m;
  return transpose([cross(y, z), cross(z, x), cross(x, y)].map((row) => scale(row, 1 / determinant(m))) as Mat3);
}
