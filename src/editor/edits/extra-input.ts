import { resolveBlock } from '../../engine/check/resolve-block.ts';
import type { ModelBlock } from '../../engine/model/index.ts';
import type { Written } from '../../engine/params.ts';
import { blockLibrary } from '../store/block-library.ts';
import { checkedBlock, useCheckStore } from '../store/check-store.ts';

/** The parameter that gives a block one more input, and the name of that input. */
export interface ExtraInput {
  readonly block: string;
  readonly parameter: string;
  readonly value: Written;
  readonly port: string;
}

function inputsWith(block: ModelBlock, parameter: string, value: Written): readonly string[] {
  const changed = { ...block, params: { ...block.params, [parameter]: value } };
  try {
    return resolveBlock(changed, blockLibrary().byType, useCheckStore.getState().checked.scope, []).ports
      .inputs;
  } catch {
    // A parameter is waiting for LAPACK.
    return [];
  }
}

/**
 * How a block with numbered inputs could have one more. The parameter is found by trying, so that no block
 * need declare it: it is a count of the inputs, or has a character for each, as a sum's signs do.
 */
export function extraInputOf(block: ModelBlock): ExtraInput | undefined {
  const checked = checkedBlock(block.id);
  const count = checked?.ports.inputs.filter((name) => /^in\d+$/.test(name)).length ?? 0;
  const port = `in${count + 1}`;
  for (const [parameter, spec] of count > 0 ? Object.entries(checked?.definition?.params ?? {}) : []) {
    const written = checked?.written[parameter] ?? '';
    const isPerInput = spec.kind === 'text' && written.length === count;
    const value = isPerInput
      ? written + String(spec.default).charAt(0)
      : written === String(count)
        ? count + 1
        : undefined;
    if (value !== undefined && inputsWith(block, parameter, value).includes(port))
      return { block: block.id, parameter, value, port };
  }
  return undefined;
}
