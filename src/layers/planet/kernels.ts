import { once } from '../../job/once';

/** Each is large, and an app downloads only those of its own planets. */
export const KERNELS = {
  rockyWorld: once(
    async () => (await import('../../generated/shaders/layers/planet/kinds/rockyWorld')).rockyWorldKernel,
  ),
  gasGiant: once(async () => (await import('../../generated/shaders/layers/planet/kinds/gasGiant')).gasGiantKernel),
  iceWorld: once(async () => (await import('../../generated/shaders/layers/planet/kinds/iceWorld')).iceWorldKernel),
  desertWorld: once(
    async () => (await import('../../generated/shaders/layers/planet/kinds/desertWorld')).desertWorldKernel,
  ),
  oceanWorld: once(
    async () => (await import('../../generated/shaders/layers/planet/kinds/oceanWorld')).oceanWorldKernel,
  ),
  lavaWorld: once(async () => (await import('../../generated/shaders/layers/planet/kinds/lavaWorld')).lavaWorldKernel),
  weather: once(async () => (await import('../../generated/shaders/layers/planet/weather')).weatherKernel),
};
