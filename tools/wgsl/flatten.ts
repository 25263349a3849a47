// Rewrites GLSL so that each struct becomes a list of plain variables. The drivers of Adreno 6xx phones keep a struct's
// members at 16 bits whatever precision is asked for, which is too coarse for a direction:
// https://github.com/KhronosGroup/WebGL/issues/3351
import { generate, parse } from '@shaderfrog/glsl-parser/index.js';
import * as ast from '@shaderfrog/glsl-parser/ast/index.js';

/** A type or a value: its text if it is plain, and its members if it is a struct. */
type Tree = string | Struct;
type Struct = Map<string, Tree>;

const leavesOf = (tree: Tree): string[] => (typeof tree === 'string' ? [tree] : [...tree.values()].flatMap(leavesOf));
const mapLeaves = (tree: Tree, change: (leaf: string) => string): Tree =>
  typeof tree === 'string' ? change(tree) : new Map([...tree].map(([name, part]) => [name, mapLeaves(part, change)]));
const zip = (left: Tree, right: Tree, join: (left: string, right: string) => string): string[] =>
  leavesOf(left).map((leaf, i) => join(leaf, leavesOf(right)[i]));

const sourceOf = (node: ast.AstNode | ast.AstNode[] | null | undefined): string => generate(node ?? []).trim();
const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? [];
const isNode = (value: unknown): value is ast.AstNode => typeof value === 'object' && value !== null && 'type' in value;

/** The `.a`, `.b` and `[i]` of `x.a.b[i]`, which the parser nests to the right. */
const stepsOf = (node: ast.AstNode): ast.AstNode[] =>
  node.type === 'postfix' ? [...stepsOf(node.expression), ...stepsOf(node.postfix)] : [node];

function refuse(node: ast.AstNode, reason: string): never {
  throw new Error(`cannot flatten \`${sourceOf(node)}\` for GLSL: ${reason}`);
}

/**
 * It relies on naga's habit of giving each call and each read of a variable a statement of its own. A struct that no rule
 * here takes apart reaches `plain`, which refuses it.
 */
class Flattener {
  private readonly structs = new Map<string, Struct>();
  /** The return type of each function so far. */
  private readonly functions = new Map<string, Tree>();
  private variables = new Map<string, Tree>();
  /** The `out` parameters that stand for the present function's result, if that is a struct. */
  private result?: Tree;
  private nameCount = 0;

  constructor(private readonly takenNames: Set<string>) {}

  /** The code of a statement, or of any part of one that is not itself a struct. */
  plain(node: ast.AstNode): string {
    const tree = this.rewrite(node);
    return typeof tree === 'string' ? tree : refuse(node, 'a whole struct can only be copied, passed or returned');
  }

  private rewrite(node: ast.AstNode): Tree {
    switch (node.type) {
      case 'function':
        return this.scoped(() => this.function(node));
      case 'compound_statement':
      case 'for_statement':
        return this.scoped(() => this.children(node));
      case 'declaration_statement':
        return node.declaration.type === 'declarator_list'
          ? (this.declaration(node.declaration) ?? this.children(node))
          : this.children(node);
      case 'declaration':
        return this.plainDeclaration(node);
      case 'expression_statement':
        return (node.expression.type === 'assignment' && this.assignment(node.expression)) || this.children(node);
      case 'return_statement':
        return this.result
          ? `{\n${this.copy(this.result, this.rewrite(node.expression))}return;\n}\n`
          : this.children(node);
      case 'identifier':
        return this.variables.get(node.identifier) ?? generate(node);
      case 'postfix':
        return stepsOf(node.postfix).reduce((value, step) => this.select(value, step), this.rewrite(node.expression));
      case 'function_call':
        return this.call(node);
      case 'field_selection':
        return generate(node);
      case 'struct':
      case 'type_name':
        return refuse(node, 'a struct cannot be in an array, a uniform block, a prototype or the head of a loop');
      default:
        return this.children(node);
    }
  }

  /** The node's own code, with each of its children rewritten. */
  private children(node: ast.AstNode): string {
    const rewritten = (part: unknown): unknown => {
      if (Array.isArray(part)) return part.map(rewritten);
      return isNode(part) ? { type: 'literal', literal: this.plain(part), whitespace: '' } : part;
    };
    return generate(Object.fromEntries(Object.entries(node).map(([key, part]) => [key, rewritten(part)])) as never);
  }

  private scoped(rewrite: () => string): string {
    const outer = this.variables;
    this.variables = new Map(outer);
    const code = rewrite();
    this.variables = outer;
    return code;
  }

  private typeOf(specifier: ast.TypeSpecifierNode, quantifier?: ast.ArraySpecifierNode[]): Tree {
    const struct = this.structs.get(sourceOf(specifier));
    if (struct && sourceOf(quantifier)) refuse(specifier, 'a struct cannot be in an array');
    return struct ?? this.plain(specifier).trim() + sourceOf(quantifier);
  }

  /** A new name for each member of a variable. */
  private namesFor(name: string, type: Tree): Tree {
    return mapLeaves(type, () => {
      let fresh: string;
      do fresh = `${name}m${this.nameCount++}`;
      while (this.takenNames.has(fresh));
      return fresh;
    });
  }

  /** A struct parameter becomes one for each member, and a struct result becomes `out` parameters after those. */
  private function({ prototype: { header, parameters }, body }: ast.FunctionNode): string {
    const returnType = this.typeOf(header.returnType.specifier);
    const { nameCount } = this;
    const list = (parameters ?? []).flatMap((parameter) => {
      const [name, type] = [sourceOf(parameter.identifier), this.typeOf(parameter.specifier, parameter.quantifier)];
      const names = typeof type === 'string' ? name : this.namesFor(name, type);
      this.variables.set(name, names);
      return zip(type, names, (leafType, leaf) => `${generate(parameter.qualifier ?? [])}${leafType} ${leaf}`);
    });
    this.result = typeof returnType === 'string' ? undefined : this.namesFor('_r', returnType);
    if (this.result) list.push(...zip(returnType, this.result, (type, name) => `out ${type} ${name}`));
    this.functions.set(sourceOf(header.name), returnType);
    const head = `${this.result ? 'void' : sourceOf(header.returnType)} ${sourceOf(header.name)}(${list.join(', ')})`;
    const code = `${head} ${this.plain(body)}`;
    // Functions that reuse names compress better.
    this.nameCount = nameCount;
    return code;
  }

  /** Nothing, if it declares neither a struct nor a variable that holds one. */
  private declaration(node: ast.DeclaratorListNode): string | undefined {
    const { qualifiers, specifier } = node.specified_type;
    if (specifier.specifier.type === 'struct' && !node.declarations.length) return this.define(specifier.specifier);
    if (!this.structs.has(sourceOf(specifier))) return undefined;
    const prefix = generate(qualifiers ?? []);
    if (!['', 'const'].includes(prefix.trim())) refuse(node, 'the engine could not find its members by name');
    return node.declarations.map((variable) => this.structVariable(prefix, specifier, variable)).join('');
  }

  private define({ typeName, declarations }: ast.StructNode): string {
    const members = declarations.flatMap(({ declaration: { specified_type: type, declarations: names } }) =>
      names.map(
        ({ identifier, quantifier }) => [sourceOf(identifier), this.typeOf(type.specifier, quantifier)] as const,
      ),
    );
    this.structs.set(sourceOf(typeName), new Map(members));
    return '';
  }

  private structVariable(prefix: string, specifier: ast.TypeSpecifierNode, variable: ast.DeclarationNode): string {
    const { identifier, quantifier, initializer } = variable;
    const type = this.typeOf(specifier, quantifier);
    const names = this.namesFor(sourceOf(identifier), type);
    const heads = zip(type, names, (leafType, name) => `${prefix}${leafType} ${name}`);
    let code = heads.map((head) => `${head};\n`).join('');
    if (initializer?.type === 'function_call' && this.functions.has(sourceOf(initializer.identifier))) {
      code += `${this.callWith(initializer, leavesOf(names))};\n`;
    } else if (initializer) {
      const values = leavesOf(this.rewrite(initializer));
      code = heads.map((head, i) => `${head} = ${values[i]};\n`).join('');
    }
    this.variables.set(sourceOf(identifier), names);
    return code;
  }

  /** A plain variable may hide a struct variable of the same name. */
  private plainDeclaration(node: ast.DeclarationNode): string {
    const value = node.initializer ? ` = ${this.plain(node.initializer)}` : '';
    this.variables.delete(sourceOf(node.identifier));
    return sourceOf(node.identifier) + sourceOf(node.quantifier) + value;
  }

  /** Nothing, if its target is not a struct. */
  private assignment(node: ast.AssignmentNode): string | undefined {
    const target = this.rewrite(node.left);
    if (typeof target === 'string') return undefined;
    const value = this.rewrite(node.right);
    const read = leavesOf(value).flatMap(wordsOf);
    if (leavesOf(target).some((name) => read.includes(name)))
      refuse(node, 'a member would be overwritten before it is read');
    return `{\n${this.copy(target, value)}}\n`;
  }

  private copy(target: Tree, value: Tree): string {
    return zip(target, value, (name, leaf) => `${name} = ${leaf};\n`).join('');
  }

  private select(value: Tree, step: ast.AstNode): Tree {
    if (typeof value === 'string') return value.trim() + this.plain(step);
    const member = step.type === 'field_selection' && value.get(sourceOf(step.selection));
    if (!member) return refuse(step, 'it is not a member of the struct');
    // A constructor's argument may bind more loosely than what follows it.
    return mapLeaves(member, (leaf) => (/^\w+$/.test(leaf) ? leaf : `(${leaf})`));
  }

  private call(node: ast.FunctionCallNode): Tree {
    const name = sourceOf(node.identifier);
    if (this.functions.get(name) instanceof Map)
      refuse(node, 'a call that returns a struct must initialise a variable');
    const struct = this.structs.get(name);
    if (!struct) return this.callWith(node, []);
    this.checkPure(node);
    const values = this.argumentsOf(node);
    return new Map([...struct.keys()].map((member, i) => [member, values[i]]));
  }

  /** Selecting one member of a constructor drops its other arguments, so they must have no effects. */
  private checkPure(constructor: ast.FunctionCallNode): void {
    const fail = (): never => refuse(constructor, "its arguments may neither assign nor call the shader's functions");
    ast.visit(constructor, {
      assignment: { enter: fail },
      literal: { enter: ({ node }) => void (['++', '--'].includes(node.literal) && fail()) },
      function_call: { enter: ({ node }) => void (this.functions.has(sourceOf(node.identifier)) && fail()) },
    });
  }

  private callWith(node: ast.FunctionCallNode, results: string[]): string {
    const { identifier } = node;
    const callee = this.functions.has(sourceOf(identifier)) ? sourceOf(identifier) : this.plain(identifier).trim();
    return `${callee}(${[...this.argumentsOf(node).flatMap(leavesOf), ...results].join(', ')})`;
  }

  private argumentsOf({ args }: ast.FunctionCallNode): Tree[] {
    return (args ?? [])
      .filter(({ type }) => type !== 'literal')
      .map((argument) => mapLeaves(this.rewrite(argument), (leaf) => leaf.trim()));
  }
}

/** The same declarations with no struct. It throws on any use of one that it cannot rewrite. */
export function flattenStructs(glsl: string): string {
  const flattener = new Flattener(new Set(wordsOf(glsl)));
  return parse(glsl, { quiet: true })
    .program.map((node) => flattener.plain(node))
    .join('');
}
