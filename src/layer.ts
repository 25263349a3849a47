// The entry `warpsky/layer`.
export { defineLayer } from './custom/define';
export type { CustomLayers, LayerSpec } from './document/custom-spec';
