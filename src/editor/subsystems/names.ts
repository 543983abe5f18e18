// The names that parameters use: finding them, and rewriting them.
import type { CheckedBlock, CheckedModel } from '../../engine/check/index.ts';
import { pathId, type Diagram, type ModelBlock } from '../../engine/model/index.ts';
import { ExpressionError } from '../../numerics/expression/index.ts';
import { tokenizeLine } from '../../numerics/expression/lexer.ts';
import { definitionOf } from '../store/block-library.ts';

/** A subsystem's own parameters, as written. */
export function ownParameters({ type, params = {} }: ModelBlock): [string, unknown][] {
  const declared = definitionOf(type)?.params ?? {};
  return Object.entries(params).filter(([name]) => !Object.hasOwn(declared, name));
}

/** Whether a parameter can use the names in scope. Text can if the block keeps it as a syntax tree. */
export function takesNames({ definition, params, innerScope }: CheckedBlock, name: string): boolean {
  if (!definition || !Object.hasOwn(definition.params, name)) return innerScope !== undefined;
  const { kind } = definition.params[name];
  return kind === 'text' ? 'tree' in Object(params[name]) : kind !== 'choice' && kind !== 'toggle';
}

/** An expression with each name as `replace` gives it. Text in quotes is left alone, and so is a faulty expression. */
export function withNames(text: string, replace: (name: string) => string): string {
  try {
    return tokenizeLine(text, 0)
      .filter((token) => token.kind === 'name' && text.startsWith(token.text, token.position))
      .reduceRight(
        (result, { text: name, position }) =>
          result.slice(0, position) + replace(name) + result.slice(position + name.length),
        text,
      );
  } catch (error) {
    if (error instanceof ExpressionError) return text;
    throw error;
  }
}

/** Passes each name that the blocks of a draft take from outside their diagram through `replace`. `owner` is its subsystem's id. */
export function replaceOuterNames(
  { blocks }: Pick<Diagram, 'blocks'>,
  owner: string | undefined,
  checked: CheckedModel,
  replace: (name: string) => string,
): void {
  for (const block of blocks) {
    const found = checked.blocks.get(pathId(owner, block.id));
    if (!found) continue;
    const { params = {} } = block;
    for (const [name, written] of Object.entries(params)) {
      if (typeof written !== 'string' || !takesNames(found, name)) continue;
      if (!found.definition?.params[name]?.choices?.includes(written.trim()))
        params[name] = withNames(written, replace);
    }
    if (!block.diagram) continue;
    const own = new Set(ownParameters(block).map(([name]) => name));
    replaceOuterNames(block.diagram, found.id, checked, (name) => (own.has(name) ? name : replace(name)));
  }
}
