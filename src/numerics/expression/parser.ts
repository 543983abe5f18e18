import { ExpressionError } from './expression-error.ts';
import { tokenizeLine, type Token } from './lexer.ts';
import { MAX_HEIGHT } from './limits.ts';
import { childrenOf, type Assignment, type BinaryOperator, type Expression, type Target } from './syntax.ts';

/** From the loosest binding to the tightest. Signs, then powers and transposes, bind tighter still. */
const LEVELS: readonly (readonly BinaryOperator[] | 'range')[] = [
  ['||'],
  ['&&'],
  ['|'],
  ['&'],
  ['==', '~=', '<', '<=', '>', '>='],
  'range',
  ['+', '-'],
  ['*', '/', '\\', '.*', './', '.\\'],
];
const KEYWORDS = new Set(['if', 'else', 'elseif', 'for', 'while', 'switch', 'function', 'end']);

class Parser {
  private readonly tokens: readonly Token[];
  private readonly heights = new Map<Expression, number>();
  private at = 0;
  /** Directly inside [ ], a space can separate elements. */
  private inMatrix = false;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens;
  }

  wholeExpression(): Expression {
    const expression = this.sees(':') ? this.argument() : this.expression();
    this.take(';');
    if (this.next.kind !== 'finish') throw this.unexpected();
    return expression;
  }

  assignments(): Assignment[] {
    const assignments: Assignment[] = [];
    for (;;) {
      while (this.take(';', ','));
      if (this.next.kind === 'finish') return assignments;
      const { position } = this.next;
      const targets = this.take('[') ? this.targetList() : [this.target()];
      if (!this.take('=')) throw notAnAssignment(position);
      assignments.push({ targets, value: this.expression() });
      if (!this.sees(';', ',') && this.at < this.tokens.length - 1) throw this.unexpected();
    }
  }

  private get next(): Token {
    return this.tokens[this.at];
  }

  private sees(...symbols: readonly string[]): boolean {
    return this.next.kind === 'symbol' && symbols.includes(this.next.text);
  }

  private take<Text extends string>(
    ...symbols: readonly Text[]
  ): { text: Text; position: number } | undefined {
    const { kind, text, position } = this.next;
    const symbol = kind === 'symbol' ? symbols.find((candidate) => candidate === text) : undefined;
    if (symbol === undefined) return undefined;
    this.at++;
    return { text: symbol, position };
  }

  private unexpected(): ExpressionError {
    const { kind, text, position } = this.next;
    if (kind !== 'symbol' || this.sees('(', '[')) {
      return new ExpressionError(
        `An operator is missing before "${text}". Write * to multiply, or put [ ] round a list.`,
        position,
      );
    }
    if (text === '=') return new ExpressionError('"=" cannot assign here. To compare, write ==.', position);
    const fix = this.sees(',', ';') ? 'Put [ ] round a list, and write decimals with a point.' : 'Remove it.';
    return new ExpressionError(`"${text}" does not belong here. ${fix}`, position);
  }

  private build(node: Expression): Expression {
    const height =
      1 + childrenOf(node).reduce((most, child) => Math.max(most, this.heights.get(child) ?? 0), 0);
    if (height > MAX_HEIGHT) {
      throw new ExpressionError(
        `This chains too many operations: the limit is ${MAX_HEIGHT}. Name a part in the context.`,
        node.position,
      );
    }
    this.heights.set(node, height);
    return node;
  }

  private target(): Target {
    const { kind, text: name, position } = this.next;
    if (kind !== 'name') throw notAnAssignment(position);
    if (KEYWORDS.has(name)) {
      throw new ExpressionError(`"${name}" is not supported: each line must be an assignment.`, position);
    }
    this.at++;
    return this.take('(') ? { name, position, indices: this.argumentList() } : { name, position };
  }

  private targetList(): (Target | undefined)[] {
    const targets: (Target | undefined)[] = [];
    do {
      targets.push(this.take('~') ? undefined : this.target());
      this.take(',');
    } while (!this.take(']'));
    return targets;
  }

  private expression(level = 0): Expression {
    if (level === LEVELS.length) return this.signed(() => this.postfix());
    const operators = LEVELS[level];
    if (operators === 'range') return this.range(level + 1);
    let left = this.expression(level + 1);
    while (!this.startsSignedElement()) {
      const operator = this.take(...operators);
      if (!operator) break;
      const right = this.expression(level + 1);
      left = this.build({
        kind: 'binary',
        operator: operator.text,
        left,
        right,
        position: operator.position,
      });
    }
    return left;
  }

  /** [1 -2] has two elements, where [1 - 2] and [1-2] have one. */
  private startsSignedElement(): boolean {
    return (
      this.inMatrix && this.next.spaceBefore && this.sees('+', '-') && !this.tokens[this.at + 1].spaceBefore
    );
  }

  private range(operandLevel: number): Expression {
    let start = this.expression(operandLevel);
    for (let colon = this.take(':'); colon; colon = this.take(':')) {
      const second = this.expression(operandLevel);
      const rest = this.take(':') ? { step: second, stop: this.expression(operandLevel) } : { stop: second };
      start = this.build({ kind: 'range', start, ...rest, position: colon.position });
    }
    return start;
  }

  private signed(parseOperand: () => Expression): Expression {
    const signs = [];
    for (let sign; (sign = this.take('+', '-', '~'));) signs.push(sign);
    return signs.reduceRight<Expression>(
      (operand, { text, position }) => this.build({ kind: 'unary', operator: text, operand, position }),
      parseOperand(),
    );
  }

  private postfix(): Expression {
    let left = this.applied(this.primary());
    for (let token; (token = this.take("'", ".'", '^', '.^'));) {
      const { text: operator, position } = token;
      if (operator === "'" || operator === ".'") {
        left = this.applied(this.build({ kind: 'unary', operator, operand: left, position }));
      } else {
        const right = this.signed(() => this.applied(this.primary()));
        left = this.build({ kind: 'binary', operator, left, right, position });
      }
    }
    return left;
  }

  private applied(first: Expression): Expression {
    let target = first;
    while (this.sees('(') && !(this.inMatrix && this.next.spaceBefore)) {
      // 2(3) and (a + b)(1) are far more likely a forgotten * than an indexing.
      if (target.kind === 'number' || target.kind === 'binary') throw this.unexpected();
      this.at++;
      target = this.build({
        kind: 'apply',
        target,
        arguments: this.argumentList(),
        position: target.position,
      });
    }
    return target;
  }

  private primary(): Expression {
    const { kind, text, position } = this.next;
    if (this.take('(')) return this.enclosed(')', () => this.expression());
    if (this.take('['))
      return this.build({ kind: 'matrix', rows: this.enclosed(']', () => this.rows()), position });
    if (kind === 'finish' || kind === 'symbol') {
      const place = kind === 'finish' || text === '\n' ? 'at the end' : `before "${text}"`;
      const fix = text === '*' ? 'For a power, write ^.' : 'Add a number or a name.';
      throw new ExpressionError(`A value is missing ${place}. ${fix}`, position);
    }
    this.at++;
    if (kind === 'string') return { kind, value: text, position };
    if (kind === 'name') return text === 'end' ? { kind: 'end', position } : { kind, name: text, position };
    return { kind: 'number', value: Number(text), imaginary: kind === 'imaginary', position };
  }

  private enclosed<Content>(closer: ')' | ']', parseContent: () => Content): Content {
    const outer = this.inMatrix;
    this.inMatrix = closer === ']';
    const content = parseContent();
    if (!this.take(closer)) throw this.unexpected();
    this.inMatrix = outer;
    return content;
  }

  private rows(): Expression[][] {
    const rows: Expression[][] = [];
    let row: Expression[] = [];
    while (!this.sees(']')) {
      if (this.take(';', '\n')) {
        row = [];
        continue;
      }
      if (row.push(this.expression()) === 1) rows.push(row);
      if (!this.take(',') && !this.next.spaceBefore && !this.sees(';', '\n', ']')) throw this.unexpected();
    }
    return rows;
  }

  private argumentList(): Expression[] {
    return this.enclosed(')', () => {
      const list: Expression[] = [];
      if (this.sees(')')) return list;
      do list.push(this.argument());
      while (this.take(','));
      return list;
    });
  }

  private argument(): Expression {
    const colon = this.take(':');
    return colon ? { kind: 'colon', position: colon.position } : this.expression();
  }
}

function notAnAssignment(position: number): ExpressionError {
  return new ExpressionError('This is not an assignment. Write it as name = value.', position);
}

export function parseExpression(source: string): Expression {
  const lines: Token[][] = [];
  for (let start = 0; start <= source.length;) {
    const tokens = tokenizeLine(source, start);
    if (tokens.length > 1) lines.push(tokens);
    start = tokens[tokens.length - 1].position + 1;
  }
  if (lines.length === 0) throw new ExpressionError('The expression is empty. Enter a value.', 0);
  if (lines.length > 1) {
    throw new ExpressionError(
      'A second line starts here. Put [ ] round the rows of a matrix, or end the line before with "...".',
      lines[1][0].position,
    );
  }
  return new Parser(lines[0]).wholeExpression();
}

export function parseAssignments(line: readonly Token[]): Assignment[] {
  return new Parser(line).assignments();
}
