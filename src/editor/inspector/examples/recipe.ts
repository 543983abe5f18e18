// A block's example is written as an expression: each part names the signals that feed it.
import { FORMAT_VERSION, type Diagram, type Model, type ModelBlock } from '../../../engine/model/index.ts';
import { freeName, idsOf } from '../../edits/operations.ts';

export type Params = ModelBlock['params'];

export interface Part extends ModelBlock {
  readonly inputs?: Inputs;
}

/** A part stands for its port `out`. */
export type Signal = Part | Output;

class Output {
  constructor(
    readonly part: Part,
    readonly name: string,
  ) {}
}

/** One signal feeds `in`, and a list `in1`, `in2` and so on. A map names the ports. */
export type Inputs = Signal | Signal[] | Map<string, Signal>;

/** Makes the block that the example is about. */
export type Subject = (params?: Params, inputs?: Inputs) => Part;

export interface Recipe {
  /** What to look for, and what to try. */
  readonly about: string;
  readonly steps?: number;
  /** The parts at the ends of the diagram. */
  build(subject: Subject): Part | Part[];
}

export type Recipes = Readonly<Record<string, Recipe>>;

const SAMPLE_RATE = 8000;
const STEPS = 160;

export function part(id: string, type: string, params?: Params, inputs?: Inputs): Part {
  return { id, type, ...(params && Object.keys(params).length > 0 && { params }), ...(inputs && { inputs }) };
}

export function port(from: Part, name: string): Signal {
  return new Output(from, name);
}

export function ports(signals: Readonly<Record<string, Signal>>): Inputs {
  return new Map(Object.entries(signals));
}

function byPort(inputs: Inputs = []): Iterable<[string, Signal]> {
  if (inputs instanceof Map) return inputs;
  return Array.isArray(inputs) ? inputs.map((signal, index) => [`in${index + 1}`, signal]) : [['in', inputs]];
}

export function diagramOf(ends: readonly Part[]): Diagram {
  const diagram: Diagram = { blocks: [], wires: [] };
  const ids = new Map<Part, string>();
  function add(added: Part): string {
    const known = ids.get(added);
    if (known !== undefined) return known;
    const { inputs, ...block } = added;
    const sources = [...byPort(inputs)].map(([input, signal]) => ({
      input,
      from: signal instanceof Output ? `${add(signal.part)}.${signal.name}` : `${add(signal)}.out`,
    }));
    const id = freeName(block.id, idsOf(diagram.blocks));
    ids.set(added, id);
    diagram.blocks.push({ ...block, id });
    diagram.wires.push(...sources.map(({ from, input }) => ({ from, to: `${id}.${input}` })));
    return id;
  }
  ends.forEach(add);
  return diagram;
}

/** The model has no positions. The block that it is about is named after its type. */
export function modelOf(type: string, { about, steps = STEPS, build }: Recipe): Model {
  const ends = [build((params, inputs) => part(type, type, params, inputs))].flat();
  return {
    format: 'sigloom',
    version: FORMAT_VERSION,
    name: `${type} example`,
    description: about,
    simulation: { sampleRate: SAMPLE_RATE, steps },
    ...diagramOf(ends),
  };
}
