// Stands in for `three` in its loaders, which need no more of it than this to parse a file.
export * from 'three/src/constants.js';
export { DataUtils } from 'three/src/extras/DataUtils.js';
// oxlint-disable-next-line no-extraneous-class
export class DataTextureLoader {}
