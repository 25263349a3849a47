export type { Layer, ParsedSky, SkyDocument } from '../layers';
export { typeOf } from './registry';
