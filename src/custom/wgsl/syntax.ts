// The tree of a user's WGSL. Every node has `at`, its offset in the text.

/** A value, a function or a type, which may have arguments in angle brackets. */
export interface Name {
  kind: 'name';
  at: number;
  name: string;
  template: Expression[];
}

export type Expression =
  | Name
  | ({ at: number } & (
      | { kind: 'literal'; text: string }
      | { kind: 'call'; callee: Name; args: Expression[] }
      | { kind: 'unary'; operator: string; operand: Expression }
      | { kind: 'binary'; operator: string; left: Expression; right: Expression }
      | { kind: 'member'; base: Expression; name: string }
      | { kind: 'index'; base: Expression; index: Expression }
    ));

export interface Variable {
  kind: 'let' | 'var' | 'const';
  at: number;
  name: string;
  type?: Name;
  value?: Expression;
}

/** It stands for `for` and `while` too. */
export interface Loop {
  kind: 'loop';
  at: number;
  start?: Statement;
  condition?: Expression;
  body: Statement[];
  update?: Statement;
  continuing?: Statement[];
}

export interface Switch {
  kind: 'switch';
  at: number;
  selector: Expression;
  cases: { labels: (Expression | 'default')[]; body: Statement[] }[];
}

export type Statement =
  | Variable
  | Loop
  | Switch
  | ({ at: number } & (
      | { kind: 'assign'; target: Expression; operator: string; value: Expression; isStep?: boolean }
      | { kind: 'evaluate'; value: Expression }
      | { kind: 'block'; body: Statement[] }
      | { kind: 'if'; condition: Expression; body: Statement[]; otherwise: Statement[] }
      | { kind: 'break' | 'continue' }
      | { kind: 'return'; value?: Expression }
    ));

export interface Field {
  at: number;
  name: string;
  type: Name;
}

export interface Routine {
  kind: 'fn';
  at: number;
  name: string;
  parameters: Field[];
  result?: Name;
  body: Statement[];
}

export type Declaration =
  | Variable
  | Routine
  | { kind: 'struct'; at: number; name: string; members: Field[] }
  | { kind: 'alias'; at: number; name: string; type: Name };
