import {
  compared,
  constant,
  count,
  display,
  pulse,
  scope,
  spectrum,
  STACKED,
  STAIR,
  timing,
  tone,
} from './patterns.ts';
import {
  diagramOf,
  part,
  port,
  ports,
  type Params,
  type Part,
  type Recipe,
  type Recipes,
  type Signal,
} from './recipe.ts';

/** A block's inputs and some of its outputs, cycle by cycle. */
function clocked(about: string, params: Params, inputs: Record<string, Signal>, outputs: string[]): Recipe {
  return {
    about,
    steps: 24,
    build(subject) {
      const block = subject(params, ports(inputs));
      return timing([...Object.values(inputs), ...outputs.map((name) => port(block, name))]);
    },
  };
}

/** Bytes into a block, with the bits before and after. */
function onBits(about: string, params: Params, given: Record<string, string>): Recipe {
  const bits = { format: 'binary' };
  const inputs = Object.entries(given).map(
    ([name, value], index) => [name, constant('ab'[index], value, 'uint8')] as const,
  );
  return {
    about,
    steps: 1,
    build: (subject) => [
      ...inputs.map(([, input]) => display(`bits of ${input.id}`, input, bits)),
      display('result', subject(params, ports(Object.fromEntries(inputs))), bits),
    ],
  };
}

const every = (id: string, period: number): Part => pulse(id, { period });

export const HARDWARE: Recipes = {
  BedrockMAC: clocked(
    'The top 21 bits of the product are added each cycle. A reset clears the sum.',
    {},
    {
      constant: constant('k', '2^15', 'sfix18'),
      signal: constant('x', 3, 'sfix18'),
      reset: every('reset', 10),
    },
    ['accumulated'],
  ),
  ComplexMultiply: clocked(
    'A count times 2 + i, which comes out two cycles later.',
    { stages: 2 },
    { x: count({ modulus: 8 }), y: constant('factor', '2 + 1i', 'int8') },
    ['p'],
  ),
  CORDIC: {
    about: 'Shifts and adds turn a phase into a sine and a cosine. Try 3 iterations.',
    build(subject) {
      const phase = part('phase', 'Sawtooth', { frequency: 100, outputType: 'fixdt(1,16,14)' });
      const cordic = subject({ mode: 'sinCos' }, ports({ phase }));
      return scope([port(cordic, 'sin'), port(cordic, 'cos')]);
    },
  },
  Counter: clocked(
    'It counts to 4 and starts again, but only while it is enabled.',
    { modulus: 5 },
    { enable: pulse('enable', { period: 4, width: 3 }) },
    ['out', 'last'],
  ),
  FIFO: clocked(
    'Four words arrive in a burst, and leave in order as the reader is ready.',
    {},
    {
      in: count({ modulus: 32 }),
      inputValid: pulse('burst', { period: 12, width: 4 }),
      readyForOutput: every('ready', 3),
    },
    ['out', 'count', 'outputValid'],
  ),
  LookupTable: compared(
    'Five points of a parabola, with straight lines between. Try the nearest method.',
    tone(),
    { table: '[1 0.25 0 0.25 1]', first: -1, spacing: 0.5, method: 'linear' },
  ),
  MAC: clocked(
    'Twice the count is added each cycle, until a reset.',
    {},
    { constant: constant('k', 2, 'int8'), signal: count({ modulus: 4 }), reset: every('reset', 10) },
    ['accumulated'],
  ),
  MatrixToStream: {
    about: 'A matrix is sent one element a cycle, row by row.',
    steps: 24,
    build(subject) {
      const send = every('send', 8);
      const stream = subject({}, ports({ in: constant('A', '[1 2; 3 4]', 'int8'), inputValid: send }));
      return timing([send, stream, port(stream, 'outputValid')]);
    },
  },
  NCO: {
    about: 'A 6-bit table puts spurs in the spectrum. Each bit more lowers them by 6 dB.',
    steps: 4096,
    build: (subject) => spectrum([port(subject({ frequency: 1010, tableBits: 6 }), 'sin')]),
  },
  StreamingMatrixMultiply: {
    about: 'The elements of [1 2; 3 4] arrive one by one at both inputs. Its square leaves the same way.',
    steps: 40,
    build(subject) {
      const valid = pulse('valid', { period: 20, width: 4 });
      const elements = part('elements', 'Sequence', { values: '[1 2 3 4]', outputType: 'int8' });
      const product = subject({}, ports({ a: elements, b: elements, aValid: valid, bValid: valid }));
      return timing([elements, valid, port(product, 'c'), port(product, 'outputValid')], {
        labels: 'a and b, valid, c, c valid',
      });
    },
  },
  StreamToMatrix: {
    about: 'Each four counts are gathered into a matrix, row by row.',
    steps: 16,
    build(subject) {
      const counter = count();
      const matrix = subject({}, counter);
      return [timing([counter, port(matrix, 'outputValid')]), display('matrix', matrix)];
    },
  },
};

export const LOGIC: Recipes = {
  BitConcatenation: onBits(
    'Two bytes make one word, the first at the top.',
    {},
    { in1: '0xF0', in2: '0x55' },
  ),
  BitSlice: onBits('Bits 7 to 4 are the top half of a byte.', { high: 7, low: 4 }, { in: '0xA5' }),
  Bitwise: onBits(
    'Exclusive or sets the bits that differ.',
    { operator: 'xor' },
    { in1: '0xF0', in2: '0x55' },
  ),
  Compare: {
    about: 'True while the tone is above 0.5.',
    build(subject) {
      const input = tone();
      return scope([input, subject({ operator: '>' }, [input, constant('threshold', 0.5)])], STAIR);
    },
  },
  Logic: clocked(
    'The output is true where both inputs are. Try xor.',
    {},
    { in1: pulse('a', { period: 4, width: 2 }), in2: pulse('b', { period: 8, width: 4 }) },
    ['out'],
  ),
  Reinterpret: {
    about: 'The bits of the byte 192, read as a signed fraction, are −0.5.',
    steps: 1,
    build: (subject) => display('result', subject({ outputType: 'Q7' }, constant('byte', 192, 'uint8'))),
  },
  Shift: onBits('The bits move two places to the left.', { amount: 2 }, { in: '0x0B' }),
  Switch: {
    about: 'A pulse chooses between two tones, which is frequency-shift keying.',
    build(subject) {
      const condition = pulse('bit', { period: 80, width: 40 });
      return scope(
        [
          condition,
          subject(
            {},
            ports({ ifTrue: tone({ frequency: 600 }), condition, ifFalse: tone({ frequency: 200 }) }),
          ),
        ],
        STACKED,
      );
    },
  },
};

function tagged(about: string): Recipe {
  return {
    about,
    build: () => [
      part('Goto', 'Goto', { tag: 'tone' }, tone()),
      scope([part('From', 'From', { tag: 'tone' })]),
    ],
  };
}

function inSubsystem(about: string): Recipe {
  const scaled = part('scale', 'Gain', { gain: 'drive' }, part('in', 'InPort'));
  const diagram = diagramOf([part('out', 'OutPort', {}, part('clip', 'Saturate', {}, scaled))]);
  const input = tone();
  return {
    about,
    build: () => scope([input, { ...part('Subsystem', 'Subsystem', { drive: 3 }, input), diagram }]),
  };
}

export const ROUTING: Recipes = {
  From: tagged('The From gives the signal of the Goto with its tag.'),
  Goto: tagged('The tone reaches the scope without a wire.'),
  InPort: inSubsystem('Double-click the subsystem: its InPort is where the tone comes in.'),
  Input: {
    about:
      'A program, or sigloom run with --input, gives an Input its samples. Here it is disabled, and a tone stands in. Before you export the model, enable it and wire it to the filter.',
    build: (subject) => [
      { ...subject(), mode: 'disabled' },
      part('y', 'Output', {}, part('filter', 'FIR', {}, tone())),
    ],
  },
  OutPort: inSubsystem('Double-click the subsystem: its OutPort is where the clipped tone goes out.'),
  Output: {
    about: 'An Output is plotted here, and is a result of the run for a program or the command line.',
    build: (subject) => subject({}, tone()),
  },
  Subsystem: inSubsystem(
    'A gain and a limiter as one block, with a parameter of its own, drive. Double-click it to look inside.',
  ),
};
