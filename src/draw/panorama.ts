// Only an app that asks for a panorama downloads its shader.
export { panoramaShader } from '../generated/shaders';
