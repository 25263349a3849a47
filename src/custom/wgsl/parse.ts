// Parses the part of WGSL that a layer may use, and names what lies outside it.
import type { Declaration, Expression, Field, Loop, Name, Statement, Switch, Variable } from './syntax';
import { fail, tokenize, type Token } from './tokens';

const KEYWORDS =
  /^(alias|break|case|const|continue|continuing|default|else|false|fn|for|if|let|loop|return|struct|switch|true|var|while)$/;
const TEMPLATED = /^(array|bitcast|vec[234]|mat[234]x[234])$/;
const ASSIGNMENT = /^(<<|>>|[-+*/%&|^])?=$/;
const COMPARISONS = ['<', '>', '<=', '>=', '==', '!='];
const OPERATORS = [...COMPARISONS, '+', '-', '*', '/', '%', '<<', '>>', '&', '|', '^', '&&', '||'];
const DEEPEST = 60;

const NO_POINTERS = 'a layer cannot use pointers; return the value, in a struct if there are several';
const NO_DIRECTIVES = 'a layer cannot use directives; remove it';
const REFUSED = new Map(
  Object.entries({
    '@': 'a layer needs no attributes or bindings; remove it, and pass values in options',
    '&': NO_POINTERS,
    '*': NO_POINTERS,
    ptr: NO_POINTERS,
    override: 'a layer cannot use override; use const, or an option',
    enable: NO_DIRECTIVES,
    requires: NO_DIRECTIVES,
    diagnostic: NO_DIRECTIVES,
    const_assert: 'a layer cannot use const_assert; remove it',
    discard: 'a layer cannot discard; return no light instead',
  }),
);

class Parser {
  private next = 0;
  private depth = 0;

  constructor(private readonly tokens: Token[]) {}

  module(): Declaration[] {
    const declarations: Declaration[] = [];
    while (this.token.kind !== 'end') if (!this.accept(';')) declarations.push(this.declaration());
    return declarations;
  }

  private get token(): Token {
    return this.tokens[this.next];
  }

  private take(): Token {
    return this.tokens[this.next++];
  }

  private isAt(...texts: string[]): boolean {
    return texts.includes(this.token.text);
  }

  private accept(text: string): boolean {
    return this.isAt(text) && Boolean(this.take());
  }

  private unexpected(wanted: string): never {
    const { text } = this.token;
    return fail(this.token, REFUSED.get(text) ?? `expected ${wanted}, not ${text ? `"${text}"` : 'the end'}`);
  }

  /** What is missing belongs after the token before, which may be on an earlier line. */
  private expect(text: string): void {
    if (this.accept(text)) return;
    const last = this.tokens[this.next - 1];
    fail({ at: last.at + last.text.length }, `expected "${text}" after "${last.text}"`);
  }

  private nested<Result>(parse: () => Result): Result {
    if (++this.depth > DEEPEST) fail(this.token, 'this is nested too deeply; split it up');
    const result = parse();
    this.depth--;
    return result;
  }

  private list<Item>(end: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.isAt(end)) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    this.expect(end);
    return items;
  }

  private identifier(wanted = 'a name'): { at: number; name: string } {
    const { kind, text, at } = this.token;
    if (kind !== 'name' || KEYWORDS.test(text) || REFUSED.has(text)) this.unexpected(wanted);
    return { at, name: this.take().text };
  }

  private name(wanted = 'a type'): Name {
    const { at, name } = this.identifier(wanted);
    const template: Expression[] = [];
    if (TEMPLATED.test(name) && this.accept('<')) {
      do template.push(this.sum(this.unary()));
      while (this.accept(',') && !this.isAt('>'));
      // The bracket may be the first half of >> or >=.
      const { text, at: start } = this.token;
      if (/^>./.test(text)) Object.assign(this.token, { text: text.slice(1), at: start + 1 });
      else this.expect('>');
    }
    return { kind: 'name', at, name, template };
  }

  private field(): Field {
    const identifier = this.identifier();
    this.expect(':');
    return { ...identifier, type: this.name() };
  }

  private declaration(): Declaration {
    if (this.isAt('@') && this.tokens[this.next + 1].text === 'must_use') this.next += 2;
    if (this.isAt('var', 'let'))
      fail(this.token, 'outside a function a layer can have only const; pass what changes as an argument or an option');
    if (this.isAt('const')) return this.ended(this.variable());
    if (!this.isAt('fn', 'struct', 'alias')) this.unexpected('fn, const, struct or alias');
    const [{ text }, identifier] = [this.take(), this.identifier()];
    this.expect({ fn: '(', struct: '{', alias: '=' }[text]!);
    if (text === 'alias') return this.ended({ kind: 'alias', ...identifier, type: this.name() });
    if (text === 'struct') return { kind: 'struct', ...identifier, members: this.list('}', () => this.field()) };
    const parameters = this.list(')', () => this.field());
    const result = this.accept('->') ? this.name() : undefined;
    return { kind: 'fn', ...identifier, parameters, result, body: this.block() };
  }

  private ended<const Node>(node: Node): Node {
    this.expect(';');
    return node;
  }

  private variable(): Variable {
    const kind = this.take().text as Variable['kind'];
    if (this.isAt('<')) fail(this.token, "a layer's variables have no address space; remove it");
    const identifier = this.identifier();
    const type = this.accept(':') ? this.name() : undefined;
    if (kind === 'var' && type && !this.isAt('=')) return { kind, ...identifier, type };
    this.expect('=');
    return { kind, ...identifier, type, value: this.expression() };
  }

  /** From an opening brace up to the closing one, or to `continuing`. */
  private statements(): Statement[] {
    const opening = this.token;
    this.expect('{');
    const body: Statement[] = [];
    while (!this.isAt('}', 'continuing')) {
      if (this.isAt('', 'fn')) fail(opening, 'this { is never closed; add }');
      if (!this.accept(';')) body.push(this.nested(() => this.statement()));
    }
    return body;
  }

  private block(): Statement[] {
    const body = this.statements();
    this.expect('}');
    return body;
  }

  private statement(): Statement {
    const { at, text } = this.token;
    if (text === '{') return { kind: 'block', at, body: this.block() };
    if (this.accept('if')) {
      const [condition, body] = [this.expression(), this.block()];
      const otherwise = this.accept('else') ? (this.isAt('if') ? [this.statement()] : this.block()) : [];
      return { kind: 'if', at, condition, body, otherwise };
    }
    if (this.accept('switch')) return this.switch(at);
    if (this.accept('while')) return { kind: 'loop', at, condition: this.expression(), body: this.block() };
    if (this.accept('for')) return this.for(at);
    if (this.accept('loop')) {
      const body = this.statements();
      const continuing = this.accept('continuing') ? this.block() : undefined;
      this.expect('}');
      return { kind: 'loop', at, body, continuing };
    }
    if (this.accept('continue')) return this.ended({ kind: 'continue', at });
    if (this.accept('break')) {
      const exit = { kind: 'break', at } as const;
      if (!this.accept('if')) return this.ended(exit);
      return this.ended<Statement>({ kind: 'if', at, condition: this.expression(), body: [exit], otherwise: [] });
    }
    if (this.accept('return'))
      return this.ended({ kind: 'return', at, value: this.isAt(';') ? undefined : this.expression() });
    return this.ended(this.simple());
  }

  private for(at: number): Loop {
    this.expect('(');
    const start = this.ended(this.isAt(';') ? undefined : this.simple());
    const condition = this.ended(this.isAt(';') ? undefined : this.expression());
    const update = this.isAt(')') ? undefined : this.simple();
    this.expect(')');
    return { kind: 'loop', at, start, condition, update, body: this.block() };
  }

  private switch(at: number): Switch {
    const [selector, cases] = [this.expression(), [] as Switch['cases']];
    this.expect('{');
    while (!this.accept('}')) {
      if (!this.accept('case') && !this.isAt('default')) this.unexpected('case or default');
      const labels: (Expression | 'default')[] = [];
      do labels.push(this.accept('default') ? 'default' : this.expression());
      while (this.accept(',') && !this.isAt(':', '{'));
      this.accept(':');
      cases.push({ labels, body: this.block() });
    }
    return { kind: 'switch', at, selector, cases };
  }

  /** A statement that may stand in the head of a `for`. */
  private simple(): Statement {
    if (this.isAt('let', 'var', 'const')) return this.variable();
    const target = this.postfix();
    const { at, text, kind } = this.token;
    if (this.accept('++') || this.accept('--'))
      return { kind: 'assign', at, target, operator: text[0], value: { kind: 'literal', at, text: '1' }, isStep: true };
    if (target.kind === 'call' && !ASSIGNMENT.test(text)) return { kind: 'evaluate', at: target.at, value: target };
    if (target.kind === 'name' && kind === 'name')
      fail(target, `"${target.name} ${text}" is not WGSL; a declaration is "let ${text} = …" or "var ${text} = …"`);
    if (!ASSIGNMENT.test(text)) this.unexpected('"="');
    this.take();
    const value = this.expression();
    if (target.kind === 'name' && target.name === '_') return { kind: 'evaluate', at, value };
    return { kind: 'assign', at, target, operator: text.slice(0, -1), value };
  }

  /** WGSL gives many pairs of operators no order, and asks for brackets. */
  private expression(): Expression {
    const first = this.unary();
    const isBitwise = this.isAt('&', '|', '^');
    let result = isBitwise ? this.chain(first, [this.token.text], () => this.unary()) : this.comparison(first);
    if (!isBitwise && this.isAt('&&', '||'))
      result = this.chain(result, [this.token.text], () => this.comparison(this.unary()));
    if (this.isAt(...OPERATORS))
      fail(this.token, `WGSL needs brackets to mix "${this.token.text}" with the operator before it; add them`);
    return result;
  }

  private joined(left: Expression, operand: () => Expression): Expression {
    const { at, text: operator } = this.take();
    return { kind: 'binary', at, operator, left, right: operand() };
  }

  private chain(first: Expression, operators: string[], operand: () => Expression): Expression {
    let left = first;
    while (this.isAt(...operators)) left = this.joined(left, operand);
    return left;
  }

  private comparison(first: Expression): Expression {
    const left = this.shift(first);
    return this.isAt(...COMPARISONS) ? this.joined(left, () => this.shift(this.unary())) : left;
  }

  private shift(first: Expression): Expression {
    return this.isAt('<<', '>>') ? this.joined(first, () => this.unary()) : this.sum(first);
  }

  private sum(first: Expression): Expression {
    const product = (factor: Expression): Expression => this.chain(factor, ['*', '/', '%'], () => this.unary());
    return this.chain(product(first), ['+', '-'], () => product(this.unary()));
  }

  private unary(): Expression {
    return this.nested(() => {
      if (!this.isAt('-', '!', '~')) return this.postfix();
      const { at, text: operator } = this.take();
      return { kind: 'unary', at, operator, operand: this.unary() };
    });
  }

  private postfix(): Expression {
    let base = this.primary();
    for (;;) {
      const { at } = this.token;
      if (this.accept('.')) base = { kind: 'member', base, ...this.identifier() };
      else if (this.accept('[')) {
        base = { kind: 'index', at, base, index: this.expression() };
        this.expect(']');
      } else return base;
    }
  }

  private primary(): Expression {
    const { at, kind } = this.token;
    if (kind === 'number' || this.isAt('true', 'false')) return { kind: 'literal', at, text: this.take().text };
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const callee = this.name('a value');
    return this.accept('(') ? { kind: 'call', at, callee, args: this.list(')', () => this.expression()) } : callee;
  }
}

export const parse = (source: string): Declaration[] => new Parser(tokenize(source)).module();
