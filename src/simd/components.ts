// Takes values apart, emitting the loads of those that lie in buffers.
import type { Emitter } from './emitter';
import { composite, type Composite, type Scalar, type Value } from './values';

/** Opens one level of a value. Buffers are read only when a scalar is reached, so unused members cost nothing. */
export function open(out: Emitter, value: Value): Scalar | Composite {
  if (value.kind !== 'reference') return value;
  const { type, offset } = value;
  if (type.kind === 'scalar') return out.load(value, type.type);
  if (type.kind === 'list') {
    return composite(
      Array.from({ length: type.count }, (_, i) => ({ ...value, type: type.item, offset: offset + i * type.stride })),
    );
  }
  return composite(
    type.members.map((member) => ({ ...value, type: member.shape, offset: offset + member.offset })),
    type.members.map((member) => member.name),
  );
}

export function leaves(out: Emitter, value: Value): Scalar[] {
  const opened = open(out, value);
  return opened.kind === 'scalar' ? [opened] : opened.items.flatMap((item) => leaves(out, item));
}

/** Applies `operation` component by component; scalars are repeated to match. */
export function zip(out: Emitter, values: Value[], operation: (...scalars: Scalar[]) => Scalar): Value {
  const opened = values.map((value) => open(out, value));
  const model = opened.find((value) => value.kind === 'composite');
  if (!model) return operation(...(opened as Scalar[]));
  const part = (i: number): Value[] => opened.map((value) => (value.kind === 'scalar' ? value : value.items[i]));
  return composite(
    model.items.map((_, i) => zip(out, part(i), operation)),
    model.names,
  );
}
