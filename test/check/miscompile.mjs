// Preloaded into the command. As a bad driver might, it compiles one shader with one built-in function in place of another.
import { globals } from 'webgpu';

const [shader, builtIn, replacement] = process.env.MISCOMPILE.split(' ');
const { prototype } = globals.GPUDevice;
const { createShaderModule } = prototype;

prototype.createShaderModule = function ({ label, code }) {
  const spoilt = code.replace(new RegExp(`\\b${builtIn}\\(`, 'g'), `${replacement}(`);
  return createShaderModule.call(this, { label, code: label === `warpsky ${shader}` ? spoilt : code });
};
