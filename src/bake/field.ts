import * as v from 'valibot';
import { InputError } from '../errors';
import { orbitTime, texelTime } from '../field/cost';
import { checkField, isVolume, type ParsedField } from '../field/parse';
import { planField, planVolume } from '../field/plan';
import type { FieldSpec } from '../field/spec';
import { EMPTY_SET, isEmpty, specWarnings } from '../field/warnings';
import { BUFFER, largestBinding } from '../gpu/device';
import { runInto } from '../gpu/runner';
import { Task } from '../gpu/task';
import type { Job } from '../job/job';
import { object, texels } from '../schema/parts';
import { validate } from '../schema/validate';
import { WIDEST } from '../planner/layouts';
import { longWait } from '../planner/slow';
import { backendEntries, checkFitsInMemory, runJob, type Backend, type BackendOptions } from './backend';

interface FieldSize {
  width: number;
  height: number;
  /** Cells along z, for a 3D field. Default: the width. */
  depth?: number;
}

export interface FieldOptions extends FieldSize, BackendOptions {}

export interface FieldImage extends Required<FieldSize> {
  /** One value a texel, row 0 on top. A volume is indexed [z][y][x], each rising; a 2D field has a depth of 1. */
  data: Float32Array<ArrayBuffer>;
  backend: Backend;
  /** One line for each thing that is valid but probably not meant. */
  warnings: string[];
}

export interface FieldBuffer extends Required<FieldSize> {
  /** f32 values in the order of `computeField`'s, usable as storage and as a copy's source. The caller destroys it. */
  buffer: GPUBuffer;
  warnings: string[];
}

const LONGEST_VOLUME_SIDE = 4096;

function sizeEntries(field: ParsedField): Record<'width' | 'height', v.GenericSchema<number>> & {
  depth: v.OptionalSchema<v.GenericSchema<number>, undefined>;
} {
  const side = texels(1, isVolume(field) ? LONGEST_VOLUME_SIDE : WIDEST);
  return { width: side, height: side, depth: v.optional(side) };
}

function sizeOf(
  field: ParsedField,
  { width, height, depth = isVolume(field) ? width : 1 }: FieldSize,
): Required<FieldSize> {
  if (depth > 1 && !isVolume(field))
    throw new InputError(`depth: a ${field.kind} field is flat; give only a width and a height`);
  return { width, height, depth };
}

const plan = (field: ParsedField, { width, height, depth }: Required<FieldSize>): Job =>
  isVolume(field) ? planVolume(field, [width, height, depth]) : planField(field, width, height);

export function checkFieldOptions(
  field: ParsedField,
  options: FieldOptions,
): BackendOptions & { size: Required<FieldSize> } {
  const checked = validate(object({ ...sizeEntries(field), ...backendEntries }), options, 'options');
  const size = sizeOf(field, checked);
  checkFitsInMemory('width', size.width * size.height * size.depth);
  return { ...checked, size };
}

function slowWarning(
  field: ParsedField,
  size: Required<FieldSize>,
  backend: Backend,
  threads?: number,
): string | undefined {
  const each = isVolume(field) ? orbitTime(field) : texelTime(field);
  const wait = longWait((each * size.width * size.height * size.depth) / 1e9, backend, threads);
  const options = isVolume(field) ? 'maxIterations' : 'supersample.k or maxIterations';
  return wait && `the field will take ${wait}; lower its ${options}, or use a smaller size`;
}

/** Computes a field's raw values. */
export async function computeField(spec: FieldSpec, options: FieldOptions): Promise<FieldImage> {
  const field = checkField(spec);
  const { size, ...running } = checkFieldOptions(field, options);
  const { words, backend } = await runJob(
    () => plan(field, size),
    running,
    (chosen) => slowWarning(field, size, chosen, running.threads),
  );
  const data = new Float32Array(words.buffer);
  const warnings = specWarnings(field, size.width, size.height);
  if (isVolume(field) && isEmpty(field, data)) warnings.push(EMPTY_SET);
  return { ...size, data, backend, warnings };
}

/** Computes a field's raw values into a new storage buffer on the host's device, and reads nothing back. */
export async function createFieldBuffer(
  device: GPUDevice,
  spec: FieldSpec,
  options: FieldSize & { signal?: AbortSignal },
): Promise<FieldBuffer> {
  validate(backendEntries.device.wrapped, device, 'device');
  const field = checkField(spec);
  const checked = validate(object({ ...sizeEntries(field), signal: backendEntries.signal }), options, 'options');
  const size = sizeOf(field, checked);
  const bytes = 4 * size.width * size.height * size.depth;
  const limit = largestBinding(device);
  if (bytes > limit) {
    throw new InputError(
      `width: the field takes ${bytes} bytes and this device binds at most ${limit}; make it smaller`,
    );
  }
  const task = new Task(device, { signal: checked.signal });
  let buffer: GPUBuffer | undefined;
  try {
    const usage = BUFFER.storage | BUFFER.copySource;
    buffer = task.call(() => device.createBuffer({ label: 'warpsky field', size: bytes, usage }));
    await runInto(task, plan(field, size), { target: { buffer, start: 0 } });
    await task.verify();
    return { ...size, buffer, warnings: specWarnings(field, size.width, size.height) };
  } catch (error) {
    buffer?.destroy();
    throw error;
  } finally {
    task.end();
  }
}
