import {
  blockSchema,
  type Model,
  type ModelBlock,
  modelSchema,
  noteSchema,
  simulationSchema,
  wireSchema,
} from './schema.ts';

/** The known keys in the schema's order, then the rest alphabetically. */
function ordered(object: object, schema: { shape: object } = { shape: {} }): object {
  const known = Object.keys(schema.shape);
  const rank = (key: string): number => (known.includes(key) ? known.indexOf(key) : known.length);
  return Object.fromEntries(Object.entries(object).sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1)));
}

function orderedBlock(block: ModelBlock): object {
  const { params, position } = block;
  return ordered(
    { ...block, params: params && ordered(params), position: position && ordered(position) },
    blockSchema,
  );
}

/** The text of a model file. Equal models give equal text, so files diff well. */
export function serializeModel(model: Model): string {
  const document = {
    ...model,
    simulation: model.simulation && ordered(model.simulation, simulationSchema),
    blocks: model.blocks.map(orderedBlock),
    wires: model.wires.map((wire) => ordered(wire, wireSchema)),
    notes: model.notes?.map((note) => ordered(note, noteSchema)),
  };
  return `${JSON.stringify(ordered(document, modelSchema), undefined, 2)}\n`;
}
