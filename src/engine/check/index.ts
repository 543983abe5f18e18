import { withModelWorkLimit } from '../../numerics/expression/limits.ts';
import { scaled } from '../../numerics/rational.ts';
import type { BlockContext, BlockDefinition } from '../block.ts';
import { blockFault, type Diagnostic } from '../diagnostic.ts';
import type { Model } from '../model/index.ts';
import type { SignalSpec } from '../signal-spec.ts';
import type { CheckedBlock, CheckedModel, Params } from './checked-model.ts';
import { components } from './components.ts';
import { connect } from './connect.ts';
import { controlVariables } from './control-variables.ts';
import { flatten } from './flatten.ts';
import { inferBlock, labelPassage } from './infer-block.ts';
import { inferLoop } from './infer-loop.ts';
import { inferRates } from './rates.ts';

import { schedule } from './schedule.ts';
import { checkSettings, type Overrides } from './settings.ts';

export { type CheckedBlock, type CheckedModel, originOf } from './checked-model.ts';
export { rateText } from './rates.ts';
export { DEFAULT_SAMPLE_RATE, DEFAULT_STEPS, type Overrides } from './settings.ts';

/** What a block's `report` and `warnings` are given, once its signals are known. */
export function contextOf(
  block: CheckedBlock,
  modelRate: number,
): BlockContext<Params, SignalSpec> | undefined {
  const { inputs, outputs, params, inputRate } = block;
  return (
    inputs && outputs && inputRate && { inputs, outputs, params, sampleRate: scaled(modelRate, inputRate) }
  );
}

/** Infers types and shapes, and gives the blocks sources first. */
function inferSignals(blocks: readonly CheckedBlock[], diagnostics: Diagnostic[]): CheckedBlock[] {
  const groups = components(blocks, (block) => [...block.sources.values()].map((source) => source.block));
  for (const group of groups) {
    const [first] = group;
    const fault = group.length > 1 || first.consumers.has(first) ? inferLoop(group) : inferBlock(first);
    if (fault) diagnostics.push(fault);
  }
  return groups.flat();
}

/**
 * Finds out all that can be known without running: parameters, types, shapes, rates, the schedule, and every fault.
 * It works on a half-built diagram. An expression may need LAPACK, so call it inside `withLapack`.
 */
export function checkModel(
  model: Model,
  definitions: readonly BlockDefinition[],
  overrides: Overrides = {},
): CheckedModel {
  const diagnostics: Diagnostic[] = [];
  const controlled = controlVariables(model, definitions, diagnostics);
  const settings = checkSettings(model, controlled, overrides, diagnostics);
  const flattened = withModelWorkLimit(() => flatten(model, definitions, settings.scope, diagnostics));
  const { blocks } = flattened;
  const active = connect(flattened, diagnostics);
  const order = schedule(active, diagnostics);
  inferRates(inferSignals(active, diagnostics), settings.sampleRate, diagnostics);
  for (const block of blocks.values()) if (block.origins) labelPassage(block, diagnostics);
  for (const block of active) {
    const context = contextOf(block, settings.sampleRate);
    for (const message of (context && block.definition?.warnings?.(context)) ?? []) {
      diagnostics.push({ ...blockFault(block.id, 'design', message), severity: 'warning' });
    }
  }
  return { ...settings, blocks, schedule: order, diagnostics };
}
