import {
  blockSchema,
  type Diagram,
  diagramSchema,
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
  const { params, position, diagram } = block;
  const parts = {
    params: params && ordered(params),
    position: position && ordered(position),
    diagram: diagram && ordered(withOrderedParts(diagram), diagramSchema),
  };
  return ordered({ ...block, ...parts }, blockSchema);
}

function withOrderedParts(diagram: Diagram): object {
  return {
    ...diagram,
    blocks: diagram.blocks.map(orderedBlock),
    wires: diagram.wires.map((wire) => ordered(wire, wireSchema)),
    notes: diagram.notes?.map((note) => ordered(note, noteSchema)),
  };
}

/** The text of a model file. Equal models give equal text, so files diff well. */
export function serializeModel(model: Model): string {
  const simulation = model.simulation && ordered(model.simulation, simulationSchema);
  return `${JSON.stringify(ordered({ ...withOrderedParts(model), simulation }, modelSchema), undefined, 2)}\n`;
}
