import { evaluate, type Scope, type Value } from '../../numerics/expression/index.ts';
import { withModelWorkLimit } from '../../numerics/expression/limits.ts';
import { InputError } from '../../numerics/input-error.ts';
import { nearestName } from '../../numerics/nearest-name.ts';
import { ACTIVATION_PORT, type BlockDefinition, type Ports } from '../block.ts';
import { blockFault, type Diagnostic, faultFrom } from '../diagnostic.ts';
import type { ModelBlock } from '../model/index.ts';
import { isName, NAME_RULE, type ParamSpec, parseMatrix } from '../params.ts';
import type { CheckedBlock, Params } from './checked-model.ts';
import { NestedScope } from './nested-scope.ts';
import { positionOf } from './settings.ts';

const NO_NAMES: Scope = new Map();
const defaults = new WeakMap<ParamSpec, Map<string, unknown>>();

/** Defaults do not see the context, so each is parsed once. It has a limit of its own, because it must not fail. */
function defaultOf(spec: ParamSpec, name: string): unknown {
  const byName = defaults.get(spec) ?? new Map<string, unknown>();
  if (!byName.has(name))
    defaults.set(
      spec,
      byName.set(
        name,
        withModelWorkLimit(() => spec.parse(spec.default, NO_NAMES, name)),
      ),
    );
  return byName.get(name);
}

export function defaultParams({ params }: BlockDefinition): Params {
  return Object.fromEntries(Object.entries(params).map(([name, spec]) => [name, defaultOf(spec, name)]));
}

export function suggestion(name: string, known: Iterable<string>, otherwise: string): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? otherwise : `Did you mean ${nearest}?`;
}

function portsOf(definition: BlockDefinition, params: Params): Ports {
  const ports = definition.ports(params);
  return params.externalActivation ? { ...ports, inputs: [...ports.inputs, ACTIVATION_PORT] } : ports;
}

function asText(value: unknown): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** A subsystem's own parameter, which is a name for the blocks inside it. */
function ownParameter(name: string, written: unknown, outer: Scope): Value {
  if (!isName(name)) throw new InputError(NAME_RULE);
  return typeof written === 'string' ? evaluate(written, outer) : parseMatrix(written, outer);
}

/** Finds a block's definition, and parses its parameters. */
export function resolveBlock(
  block: ModelBlock,
  definitions: ReadonlyMap<string, BlockDefinition>,
  scope: Scope,
  diagnostics: Diagnostic[],
): CheckedBlock {
  const { id, type, params: given = {} } = block;
  const definition = definitions.get(type);
  const params: Record<string, unknown> = {};
  const written: Record<string, string> = {};
  const faults: Diagnostic[] = [];
  const ownNames = definition?.passage === 'subsystem' ? new Map<string, Value>() : undefined;
  if (definition) {
    const names = Object.keys(definition.params);
    for (const parameter of Object.keys(given).filter((name) => !names.includes(name))) {
      if (ownNames) {
        written[parameter] = asText(given[parameter]);
        try {
          ownNames.set(parameter, ownParameter(parameter, given[parameter], scope));
        } catch (error) {
          faults.push(faultFrom(error, id, 'bad-parameter', { parameter, ...positionOf(error) }));
        }
        continue;
      }
      const advice = suggestion(parameter, names, `Remove it. The parameters are ${names.join(', ')}.`);
      faults.push(
        blockFault(id, 'unknown-parameter', `${type} has no such parameter. ${advice}`, { parameter }),
      );
    }
    for (const [parameter, spec] of Object.entries(definition.params)) {
      const value = given[parameter];
      // Embedded samples are far too long to spell out at each check.
      written[parameter] = asText(value === undefined || spec.kind === 'data' ? spec.default : value);
      try {
        params[parameter] =
          value === undefined ? defaultOf(spec, parameter) : spec.parse(value, scope, parameter);
      } catch (error) {
        faults.push(faultFrom(error, id, 'bad-parameter', { parameter, ...positionOf(error) }));
        params[parameter] = defaultOf(spec, parameter);
      }
    }
  } else {
    const advice = suggestion(
      type,
      definitions.keys(),
      'Replace it, or update Sigloom if a newer version made it.',
    );
    faults.push(blockFault(id, 'unknown-block', `There is no block type "${type}". ${advice}`));
  }
  if (block.mode !== 'disabled') diagnostics.push(...faults);
  return {
    id,
    definition,
    params,
    written,
    ports: definition ? portsOf(definition, params) : { inputs: [], outputs: [] },
    mode: block.mode,
    scope,
    innerScope: ownNames && new NestedScope(scope, ownNames),
    wired: new Map(),
    sources: new Map(),
    gates: [],
    consumers: new Set(),
    sound: faults.length === 0,
    anyRate: false,
  };
}
