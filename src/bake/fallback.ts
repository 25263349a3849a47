import { InputError } from '../errors';
import { cached } from '../gpu/device';
import { isLost } from '../gpu/faults';
import { warnInConsole } from '../text/warn';

/** Says, once a device, why the CPU is taking over. */
export function warnOfFallback(device: GPUDevice, { message }: Error): void {
  cached(device, 'warning', () => warnInConsole(`${message}; using the CPU instead`));
}

/**
 * Returns, with a warning, if the CPU should take over from a host's device, and otherwise throws the error. Bad input
 * would fail there too, and a host must hear that its own device has gone.
 */
export function allowFallback(device: GPUDevice, error: unknown, isHosts = true): void {
  if (error instanceof InputError || (isHosts && isLost(device))) throw error;
  warnOfFallback(device, error as Error);
}
