// The functions with which a shader of the app's own takes the sky's aerial perspective. docs/haze.md describes them.
export { hazeGlsl } from './generated/engines/haze-glsl';
export { hazeWgsl } from './generated/engines/haze-wgsl';
