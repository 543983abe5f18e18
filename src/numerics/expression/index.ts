export { evaluateContext, type ContextFault, type ContextResult } from './context.ts';
export { evaluate, evaluateTree } from './evaluator.ts';
export { ExpressionError } from './expression-error.ts';
export { formatValue } from './format-value.ts';
export { functionHelp } from './functions/table.ts';
export { parseExpression } from './parser.ts';
export { childrenOf, type BinaryOperator, type Expression, type UnaryOperator } from './syntax.ts';
export { isLogical, type Scope, type Value } from './values.ts';
