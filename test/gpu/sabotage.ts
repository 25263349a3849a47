// Makes a real device fail as others do, in Node or in a page. Each function's result undoes it.

function replace(device, methods) {
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(device, name, { value, configurable: true });
  return () => Object.keys(methods).forEach((name) => delete device[name]);
}

/** Spoils the source of one of warpsky's shaders, so that the device's own compiler refuses it. */
export function breakShader(device, name) {
  const create = device.createShaderModule.bind(device);
  return replace(device, {
    createShaderModule: ({ label, code, ...rest }) =>
      create({ ...rest, label, code: label === `warpsky ${name}` ? `${code} const spoilt = nonsense;` : code }),
  });
}

/**
 * Refuses warpsky's buffers and textures for which `isRefused(label)` holds. As the specification has it, the object is
 * invalid, and the error goes to the innermost scope for `out-of-memory`.
 */
export function exhaustMemory(device, isRefused) {
  const [push, pop] = [device.pushErrorScope.bind(device), device.popErrorScope.bind(device)];
  const scopes = [];
  const refusing = (name) => {
    const create = device[name].bind(device);
    return (descriptor) => {
      if (!descriptor.label?.startsWith('warpsky ') || !isRefused(descriptor.label.slice(8))) return create(descriptor);
      const scope = scopes.findLast(({ filter }) => filter === 'out-of-memory');
      if (!scope) throw new Error(`nobody would hear that ${descriptor.label} could not be allocated`);
      scope.error ??= { message: `no room for ${descriptor.label}` };
      push('validation');
      const invalid = create({ ...descriptor, ...(name === 'createBuffer' ? { usage: 0 } : { mipLevelCount: 99 }) });
      void pop();
      return invalid;
    };
  };
  return replace(device, {
    createBuffer: refusing('createBuffer'),
    createTexture: refusing('createTexture'),
    pushErrorScope: (filter) => void (scopes.push({ filter }), push(filter)),
    popErrorScope() {
      const error = scopes.pop()?.error;
      return pop().then((real) => error ?? real);
    },
  });
}
