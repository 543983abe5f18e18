import { type Range, typeName } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import type { CheckedModel } from '../check/index.ts';
import type { CompiledModel } from '../compile/index.ts';
import type { Stream } from '../compile/streams.ts';
import { ModelError, modelFault } from '../diagnostic.ts';
import type { Monitor, Variable } from '../ir/program.ts';
import type { Signal } from '../ir/signal.ts';
import type { SignalSpec } from '../signal-spec.ts';
import { cTypeOf, dimensionsOf, type Home, type Slot } from './storage.ts';
import { Names, snakeCase } from './text.ts';

/** Larger scratch arrays go in the state, to keep the stack small. */
const LONGEST_LOCAL = 16;
const STANDARD_HEADERS =
  /^(assert|complex|ctype|errno|fenv|float|inttypes|limits|math|signal|std\w+|strings?|time)$/;

/** An input or output of the exported model. */
export interface Port {
  readonly block: string;
  /** The block's id, and for an instrument its port too. */
  readonly label: string;
  readonly spec: SignalSpec;
  /** The real part's member, and then the imaginary part's. */
  readonly parts: readonly Slot[];
  /** The time between its samples, in units of the clock. */
  readonly period: number;
  /** The most samples that one step has. */
  readonly capacity: number;
  /** The place of the next sample within the step. For an output at another rate it ends as the count of samples. */
  readonly cursor: Slot;
  /** Its place among the feeds or the logs. */
  readonly index: number;
}

/** Such as "complex sfix16_En15, 4x1". */
export function specText(spec: SignalSpec): string {
  const shape = sizeOf(spec) > 1 ? `, ${spec.rows}x${spec.columns}` : '';
  return `${spec.complex ? 'complex ' : ''}${typeName(spec.type)}${shape}`;
}

/** The first of the codes that `step` returns for the model's own errors. */
const FIRST_STOP_CODE = 2;

/** Names everything in an exported model, and says where it lives. */
export class Layout {
  /** The stem of the files, and the start of every public name. */
  readonly prefix: string;
  readonly inputs: Port[];
  readonly outputs: Port[];
  readonly settings: { readonly block: string; readonly slot: Slot }[];
  readonly stepPeriod: number;
  /** Every signal has one sample in each step, so there is no clock to keep. */
  readonly isSingleRate: boolean;
  /** Narrower ranges than some variables' types give. */
  readonly ranges = new Map<Variable, Range>();
  readonly slots = new Map<Variable, Slot>();
  /** A member's name for each monitor that only counts, and a constant's for each that stops the run. */
  readonly monitorNames: string[];
  readonly stopCodes: ReadonlyMap<Monitor, number>;
  private readonly scopes: Record<Home, Names>;

  constructor(
    readonly model: CheckedModel,
    readonly compiled: CompiledModel,
    readonly title: string,
  ) {
    const stem = snakeCase(title, 'model');
    this.prefix = STANDARD_HEADERS.test(stem) ? `${stem}_model` : stem;
    const publicNames = [
      'state',
      'inputs',
      'outputs',
      'event',
      'status',
      'status_text',
      'init',
      'step',
      'tick',
    ];
    const file = new Names(publicNames.map((name) => `${this.prefix}_${name}`));
    const [state, work, setting, input, output] = Array.from({ length: 5 }, () => new Names());
    this.scopes = { local: file, table: file, state, work, setting, input, output };

    const { timeline, feeds, logs, tunables, program } = compiled;
    this.stepPeriod = timeline.stepPeriod;
    this.isSingleRate = [...timeline.nextSamples.keys()].every((period) => period === this.stepPeriod);
    for (const time of [program.clock, ...timeline.nextSamples.values()])
      this.ranges.set(time, { low: 0n, high: 1n << 55n });

    this.inputs = [...feeds].map(([id, feed], i) => this.port('input', id, id, feed, feed.samples, i));
    const kind = logs.some(({ channel }) => channel.kind === 'output') ? 'output' : 'instrument';
    this.outputs = logs.flatMap(({ channel: { block, port, kind: own }, log }, i) => {
      const alone = model.blocks.get(block)?.ports.inputs.length === 1 || own === 'output';
      return own === kind
        ? this.port('output', block, alone ? block : `${block}.${port}`, log, log.values, i)
        : [];
    });
    if (this.outputs.length === 0) {
      const message = 'The model has no result to export. Wire a signal to an Output block.';
      throw new ModelError([modelFault('not-exportable', message)]);
    }
    this.settings = [...tunables].map(([block, variable]) => ({
      block,
      slot: this.place(variable, 'setting', snakeCase(block)),
    }));

    const [events, stops] = [new Names(), new Names(['ok', 'input_out_of_range', 'h', 'sample_rate'])];
    this.monitorNames = program.monitors.map(({ block, code, fatal }) => {
      const name = `${snakeCase(block)}_${snakeCase(code)}`;
      return fatal ? `${this.prefix}_${stops.claim(name)}`.toUpperCase() : events.claim(name);
    });
    const fatal = program.monitors.filter((monitor) => monitor.fatal);
    this.stopCodes = new Map(fatal.map((monitor, i) => [monitor, FIRST_STOP_CODE + i]));
  }

  private port(
    home: Home,
    block: string,
    label: string,
    stream: Stream,
    samples: Signal,
    index: number,
  ): Port {
    const { spec, period, capacity } = stream;
    const stem = snakeCase(label, home);
    const suffixes = spec.complex ? ['_re', '_im'] : [''];
    const parts = samples.variables.map((variable, i) => this.place(variable, home, stem + suffixes[i]));
    const variable = stream.cursor.placement.re;
    this.ranges.set(variable, { low: 0n, high: BigInt(capacity - 1) });
    const counted = home === 'output' && period !== this.stepPeriod;
    const cursor = this.place(variable, counted ? home : 'work', `${stem}_count`, 'int32_t');
    return { block, label, spec, parts, period, capacity, cursor, index };
  }

  private place(variable: Variable, home: Home, name: string, cType = cTypeOf(variable.type)): Slot {
    const slot = {
      ...this.member(home, name, cType, 1),
      dimensions: dimensionsOf(variable.type, variable.length),
    };
    this.slots.set(variable, slot);
    return slot;
  }

  /** Storage that stands for no variable of the program. */
  member(home: Home, name: string, cType: string, length: number): Slot {
    return { name: this.scopes[home].claim(name), home, cType, dimensions: [length] };
  }

  /** The timeline numbers its rates, and a reader knows them by their frequency. */
  private clockName(name: string): string {
    const periods = [...this.compiled.timeline.nextSamples.keys()];
    return name.replace(/\d+$/, (i) =>
      `_${Number(this.rateOf(periods[Number(i)]).toPrecision(6))}hz`.replace(/\W/g, '_'),
    );
  }

  slotOf(variable: Variable): Slot {
    const { block, name, lifetime, length } = variable;
    const scratch = length > LONGEST_LOCAL ? 'work' : 'local';
    const home = lifetime === 'constant' ? 'table' : lifetime === 'scratch' ? scratch : 'state';
    // The underscore keeps a name apart from the temporaries and from C's functions.
    return (
      this.slots.get(variable) ??
      this.place(
        variable,
        home,
        block === '' ? this.clockName(name) : `${snakeCase(block)}_${snakeCase(name, 'port')}`,
      )
    );
  }

  /** A block as comments name it. */
  caption(block: string): string {
    return `${block} (${this.model.blocks.get(block)?.definition?.type})`;
  }

  rateOf(period: number): number {
    return Number(((this.model.sampleRate * this.stepPeriod) / period).toPrecision(12));
  }
}
