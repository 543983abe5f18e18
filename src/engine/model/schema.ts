import * as z from 'zod/mini';

export const FORMAT_VERSION = 1;

function described<Schema extends z.ZodMiniType>(description: string, schema: Schema): Schema {
  z.globalRegistry.add(schema, { description });
  return schema;
}

const numeric = (description: string): z.ZodMiniOptional<z.ZodMiniType<number | string>> =>
  z.optional(described(description, z.union([z.number(), z.string()])));

const endpoint = (description: string): z.ZodMiniString<string> =>
  described(description, z.string().check(z.regex(/^[\s\S]+\.[^.]+$/, 'expected "block.port"')));

const point = z.object({ x: z.number(), y: z.number() });

// Key order here is the order in saved files. Keys that we do not know are allowed, and kept.
export const wireSchema = z.object({
  from: endpoint('An output, as "block.port".'),
  to: endpoint('An input, as "block.port".'),
  name: z.optional(described('A label drawn on the wire.', z.string())),
  probe: z.optional(described('The editor plots this signal.', z.boolean())),
  via: z.optional(described('Points on the canvas that the wire passes through.', z.array(point))),
});

export const noteSchema = z.object({
  id: z.string(),
  text: described('Plain text, shown on the canvas.', z.string()),
  position: point,
  width: z.optional(z.number()),
});

const plainBlockSchema = z.object({
  id: described(
    'The name of the block, unique in its diagram.',
    z.string().check(z.minLength(1, 'expected a name')),
  ),
  type: described('The kind of block, such as "Gain".', z.string()),
  params: z.optional(
    described('Parameters left out have their defaults.', z.record(z.string(), z.unknown())),
  ),
  mode: z.optional(
    described(
      'A bypassed block passes its first input on. A disabled block is left out of the run.',
      z.enum(['bypassed', 'disabled']),
    ),
  ),
  position: z.optional(described('The top left corner on the canvas.', point)),
  rotation: z.optional(described('Degrees clockwise.', z.literal([0, 90, 180, 270]))),
  flipped: z.optional(described('Mirrored, so that signals flow the other way.', z.boolean())),
});

export interface ModelBlock extends z.infer<typeof plainBlockSchema> {
  diagram?: Diagram;
}

export interface Diagram {
  blocks: ModelBlock[];
  wires: Wire[];
  notes?: Note[];
}

export const blockSchema = z.object({
  ...plainBlockSchema.shape,
  diagram: z.optional(z.lazy((): z.ZodMiniType<Diagram> => diagramSchema)),
});

export const diagramSchema = described(
  'What is inside a subsystem.',
  z.object({
    blocks: z.array(blockSchema),
    wires: z.array(wireSchema),
    notes: z.optional(z.array(noteSchema)),
  }),
);

const count = z.int().check(z.positive());

export const embeddedDataSchema = z.object({
  file: z.optional(described('The name of the file that the numbers came from.', z.string())),
  shape: described('The rows and columns of each sample.', z.tuple([count, count])),
  complex: z.optional(described('Each element is a real part and then an imaginary part.', z.boolean())),
  sampleRate: z.optional(described('The rate that the file gave, in hertz.', z.number().check(z.positive()))),
  encoding: z.enum(['int8', 'int16', 'int24', 'int32', 'single', 'double']),
  fractionLength: z.optional(
    described('Each number is scaled by 2^-fractionLength.', z.int().check(z.gte(0), z.lte(64))),
  ),
  base64: described('Little-endian numbers, sample after sample and column by column.', z.string()),
});

export const simulationSchema = z.object({
  sampleRate: numeric('Steps per second. The default is 1.'),
  steps: numeric('How many steps to run. The default is 1000.'),
});

export const modelSchema = z.object({
  format: z.literal('sigloom'),
  version: z.literal(FORMAT_VERSION),
  name: z.optional(z.string()),
  description: z.optional(described('A few sentences on what the model shows.', z.string())),
  lesson: z.optional(
    described('Where the gallery shelves the model.', z.object({ topic: z.string(), number: z.number() })),
  ),
  context: z.optional(
    described('Lines of assignments, whose names parameters can use.', z.array(z.string())),
  ),
  simulation: z.optional(simulationSchema),
  ...diagramSchema.shape,
  data: z.optional(
    described(
      'Matrices from files, by the names that the context knows them by.',
      z.record(z.string(), embeddedDataSchema),
    ),
  ),
});

export type Model = z.infer<typeof modelSchema>;
export type EmbeddedData = z.infer<typeof embeddedDataSchema>;
export type Wire = z.infer<typeof wireSchema>;
export type Point = z.infer<typeof point>;
export type Note = z.infer<typeof noteSchema>;
