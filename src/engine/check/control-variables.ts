import type { Value } from '../../numerics/expression/index.ts';
import { InputError } from '../../numerics/input-error.ts';
import { scalarMatrix } from '../../numerics/matrix.ts';
import type { BlockDefinition } from '../block.ts';
import { blockFault, type Diagnostic } from '../diagnostic.ts';
import { type Diagram, pathId } from '../model/index.ts';
import { isName, parseScalar } from '../params.ts';

/** The names that controls set through their `variable` parameter. They hold for the whole model, wherever the control is. */
export function controlVariables(
  model: Diagram,
  definitions: readonly BlockDefinition[],
  diagnostics: Diagnostic[],
): Map<string, Value> {
  const controls = new Map(definitions.filter(({ control }) => control).map((each) => [each.type, each]));
  const setters = new Map<string, string>();
  const values = new Map<string, Value>();

  function set(id: string, name: string, written: unknown): void {
    const refuse = (parameter: string, message: string): void =>
      void diagnostics.push(blockFault(id, 'bad-parameter', message, { parameter }));
    const earlier = setters.get(name);
    if (earlier !== undefined)
      return refuse('variable', `${earlier} sets ${name} too. Give each a variable of its own.`);
    setters.set(name, id);
    try {
      values.set(name, scalarMatrix(parseScalar(written, new Map())));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse('value', `Write a number. ${name} is set before the context runs, so it cannot use names.`);
    }
  }

  function visit({ blocks }: Diagram, parent?: string): void {
    for (const { id, type, mode, params, diagram } of blocks) {
      if (mode) continue;
      if (diagram) visit(diagram, pathId(parent, id));
      const [control, variable] = [controls.get(type), params?.variable];
      if (control && typeof variable === 'string' && isName(variable.trim()))
        set(pathId(parent, id), variable.trim(), params?.value ?? control.params.value.default);
    }
  }

  visit(model);
  return values;
}
