export type ArithmeticOperator = '+' | '-' | '*' | '/' | '\\' | '^' | '.*' | './' | '.\\' | '.^';
export type ComparisonOperator = '==' | '~=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | '&' | '|' | '&&' | '||';
/** The two transposes follow their operand; the others come before it. */
export type UnaryOperator = '+' | '-' | '~' | "'" | ".'";

/** `position` is the offset from 0 of the node's operator, or else of its first character. */
export type Expression = { readonly position: number } & (
  | { readonly kind: 'number'; readonly value: number; readonly imaginary: boolean }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'end' }
  /** A lone ":" as an index. */
  | { readonly kind: 'colon' }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'range';
      readonly start: Expression;
      readonly step?: Expression;
      readonly stop: Expression;
    }
  | { readonly kind: 'matrix'; readonly rows: readonly (readonly Expression[])[] }
  /** A call or an indexing: which one depends on whether the target is a variable. */
  | { readonly kind: 'apply'; readonly target: Expression; readonly arguments: readonly Expression[] }
);

export interface Target {
  readonly name: string;
  readonly indices?: readonly Expression[];
  readonly position: number;
}

export interface Assignment {
  /** `undefined` stands for "~", a result that is dropped. */
  readonly targets: readonly (Target | undefined)[];
  readonly value: Expression;
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'range':
      return node.step ? [node.start, node.step, node.stop] : [node.start, node.stop];
    case 'matrix':
      return node.rows.flat();
    case 'apply':
      return [node.target, ...node.arguments];
    default:
      return [];
  }
}
