const asked = new URLSearchParams(location.search).get('backend')?.toLowerCase();

/** `?backend=cpu` or `?backend=gpu` in the page's address overrides the choice. */
export const backend = asked === 'cpu' || asked === 'gpu' ? asked : 'auto';

export const BACKEND_NAMES = { gpu: 'WebGPU', cpu: 'CPU · WebAssembly' };
