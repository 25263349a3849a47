// Random WGSL that builds, copies, passes, returns and changes nested structs, and folds all that it made into a colour.
import fc from 'fast-check';

const PLAIN = ['u32', 'vec2u', 'array<u32, 2>'];

export function programOf(choices: number[]) {
  let [used, nameCount] = [0, 0];
  const below = (count) => choices[used++ % choices.length] % count;
  const pick = (list) => list[below(list.length)];
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

  const structs = new Map<string, string[]>();
  const anyType = () => pick([...PLAIN, ...structs.keys(), ...structs.keys()]);
  for (const name of ['A', 'B', 'C']) structs.set(name, times(1 + below(3), anyType));
  const functions = [];

  /** A variable and every part of it. */
  function partsOf(place) {
    const { code, type } = place;
    const parts = structs.has(type)
      ? structs.get(type).map((member, i) => [`.m${i}`, member])
      : ({ vec2u: ['.x', '.y'], [PLAIN[2]]: ['[0]', '[1]'] }[type] ?? []).map((step) => [step, 'u32']);
    return [place, ...parts.flatMap(([step, part]) => partsOf({ ...place, code: code + step, type: part }))];
  }

  function valueOf(type, scope, depth = 2) {
    const inner = (part) => valueOf(part, scope, depth - 1);
    const construct = (name) => `${name}(${(structs.get(name) ?? ['u32', 'u32']).map(inner).join(', ')})`;
    const ways = scope
      .filter((place) => place.type === type)
      .map(
        ({ code }) =>
          () =>
            code,
      );
    const fresh = () => (type === 'u32' ? `(seed * ${below(999)}u + ${below(999)}u)` : construct(type));
    if (depth <= 0) return (ways.length ? pick(ways) : fresh)();
    const sources = [
      ...functions.map(({ name, takes, gives }) => [
        gives,
        () => `${name}(${['seed', ...takes.map(inner)].join(', ')})`,
      ]),
      ...[...structs.keys()].map((name) => [name, () => construct(name)]),
    ];
    const selections = sources.flatMap(([source, make]) =>
      partsOf({ code: '', type: source })
        .filter((part) => part.type === type)
        .map(
          ({ code }) =>
            () =>
              make() + code,
        ),
    );
    return pick(pick([ways, selections, [fresh]].filter(({ length }) => length)))();
  }

  function statementsOf(scope, result, depth) {
    const block = () => `{\n${statementsOf([...scope], result, depth - 1)}\n}`;
    const declare = (keyword) => () => {
      const [code, type] = [`v${nameCount++}`, anyType()];
      const statement = `${keyword} ${code} = ${valueOf(type, scope)};`;
      scope.push(...partsOf({ code, type, isVariable: keyword === 'var' }));
      return statement;
    };
    const assign = () => {
      const target = pick(scope.filter(({ isVariable }) => isVariable));
      return `${target.code} = ${valueOf(target.type, scope)};`;
    };
    const isOdd = () => `(${valueOf('u32', scope, 0)} & 1u) == 1u`;
    const nested = [
      () => `if (${isOdd()}) ${block()} else ${block()}`,
      () => `for (var i = 0; i < 2; i++) ${block()}`,
      () => (result ? `if (${isOdd()}) { return ${valueOf(result, scope)}; }` : assign()),
    ];
    const kinds = [declare('let'), declare('var'), assign, assign, ...(depth ? nested : [])];
    return times(2 + below(2), () => pick(kinds)()).join('\n');
  }

  function bodyOf(parameters, result) {
    const scope = parameters.flatMap(partsOf);
    const first = `var own = ${valueOf('C', scope)};\n`;
    scope.push(...partsOf({ code: 'own', type: 'C', isVariable: true }));
    return { code: first + statementsOf(scope, result, 1), scope };
  }

  const declarations = [...structs].map(
    ([name, members]) => `struct ${name} { ${members.map((type, i) => `m${i}: ${type}`).join(', ')} }`,
  );
  for (const name of ['first', 'second', 'third']) {
    const [takes, gives] = [times(below(3), anyType), anyType()];
    const parameters = takes.map((type, i) => ({ code: `p${i}`, type }));
    const { code, scope } = bodyOf(parameters, gives);
    const list = ['seed: u32', ...parameters.map((each) => `${each.code}: ${each.type}`)].join(', ');
    declarations.push(`fn ${name}(${list}) -> ${gives} {\n${code}\nreturn ${valueOf(gives, scope)};\n}`);
    functions.push({ name, takes, gives });
  }
  const { code, scope } = bodyOf([]);
  const results = functions.map(({ name, takes, gives }) => {
    const call = `let ${name}Result = ${name}(${['seed', ...takes.map((type) => valueOf(type, scope))].join(', ')});`;
    scope.push(...partsOf({ code: `${name}Result`, type: gives }));
    return call;
  });
  const folds = scope.filter(({ type }) => type === 'u32').map((place) => `sum = sum * 31u + ${place.code};`);
  return `${declarations.join('\n')}
    @fragment fn main(@builtin(position) position: vec4f) -> @location(0) vec4u {
      let seed = u32(position.x);
      ${code}
      ${results.join('\n')}
      var sum = 0u;
      ${folds.join('\n')}
      return vec4u(sum, seed, 0u, 0u);
    }`;
}

export const programs = fc.array(fc.nat(9999), { minLength: 499, maxLength: 499 }).map(programOf);
