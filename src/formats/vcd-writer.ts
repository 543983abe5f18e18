import type { Channel } from '../engine/compile/index.ts';
import { type Samples, storedAt } from '../engine/run/samples.ts';
import { isFloat, typeName } from '../numerics/data-type.ts';
import { InputError } from '../numerics/input-error.ts';
import { sizeOf } from '../numerics/matrix.ts';
import { type Lane, lanesOf } from './lanes.ts';

// Value change dump, as in IEEE 1364. Fixed point is written as its stored bits, and floating point as reals.

export interface VcdSignal extends Channel {
  readonly name: string;
  /** The number of the first sample that will be given, if it is not 0. */
  readonly first?: number;
}

interface Variable extends Lane {
  readonly code: string;
  last?: string;
}

const UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs'];
const FINEST_DIGITS = 3 * (UNITS.length - 1);
/** A clock that no decimal unit divides is rounded to a unit this much shorter. */
const INEXACT_TICKS = 1e5;
const FIRST_CODE = 33;
const CODE_COUNT = 94;

/** The coarsest decimal unit that the run's clock is a whole number of, and that number. */
function timescaleFor(clockSeconds: number): { text: string; ticks: number } {
  for (let digits = 0; digits <= FINEST_DIGITS; digits++) {
    const exact = clockSeconds * 10 ** digits;
    const isWhole = Math.abs(exact - Math.round(exact)) < 1e-13 * exact;
    if (!isWhole && exact < INEXACT_TICKS && (digits < FINEST_DIGITS || exact < 1)) continue;
    const unit = Math.ceil(digits / 3);
    return {
      text: `${10 ** (3 * unit - digits)} ${UNITS[unit]}`,
      ticks: isWhole ? Math.round(exact) : exact,
    };
  }
  throw new InputError('VCD cannot tell apart times under a femtosecond. Lower the sample rate.');
}

function codeOf(index: number): string {
  const digit = String.fromCharCode(FIRST_CODE + (index % CODE_COUNT));
  return index < CODE_COUNT ? digit : codeOf(Math.floor(index / CODE_COUNT) - 1) + digit;
}

/** A Verilog identifier like the name, which is not yet in `taken`. */
function identifier(name: string, taken: Set<string>): string {
  const stem = (name.normalize('NFKD').match(/\w+/g)?.join('_') ?? 'signal').replace(/^\d/, '_$&');
  let unique = stem;
  for (let copy = 2; taken.has(unique); copy++) unique = `${stem}_${copy}`;
  taken.add(unique);
  return unique;
}

function realText(value: number): string {
  return String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
}

function valueText({ spec }: Channel, samples: Samples, sample: number, { element, part }: Lane): string {
  const { type } = spec;
  const index = sample * sizeOf(spec) + element;
  if (isFloat(type)) return `r${realText(samples[part]?.[index] ?? 0)} `;
  const bits = BigInt.asUintN(type.wordLength, storedAt(samples, type, index, part)).toString(2);
  return type.wordLength === 1 ? bits : `b${bits} `;
}

/** Writes a run as VCD, a chunk at a time. An instrument's signals share a scope; Output blocks are at the top. */
export class VcdWriter {
  readonly header: string;
  private readonly variables: Variable[][];
  /** The number of each signal's next sample. */
  private readonly next: number[];
  private readonly ticks: number;

  constructor(private readonly signals: readonly VcdSignal[]) {
    if (signals.length === 0)
      throw new InputError('There is no signal to write as VCD. Wire some to a LogicAnalyzer or an Output.');
    const timescale = timescaleFor(1 / (signals[0].sampleRate * signals[0].period));
    let count = 0;
    this.ticks = timescale.ticks;
    this.next = signals.map(({ first = 0 }) => first);
    this.variables = signals.map(({ spec }) =>
      lanesOf(spec).map((lane) => ({ ...lane, code: codeOf(count++) })),
    );
    const lines = [
      '$version Sigloom $end',
      `$timescale ${timescale.text} $end`,
      '$scope module model $end',
      ...this.scopes(),
      '$upscope $end',
      '$enddefinitions $end',
    ];
    this.header = `${lines.join('\n')}\n`;
  }

  private scopes(): string[] {
    const { signals } = this;
    const topNames = new Set<string>();
    const scopeOf = ({ kind, block }: VcdSignal): string | undefined =>
      kind === 'output' ? undefined : block;
    return [...new Set(signals.map(scopeOf))].flatMap((scope) => {
      const names = scope === undefined ? topNames : new Set<string>();
      const lines = signals.flatMap((signal, i) =>
        scopeOf(signal) === scope ? this.declarations(i, names) : [],
      );
      return scope === undefined
        ? lines
        : [`$scope module ${identifier(scope, topNames)} $end`, ...lines, '$upscope $end'];
    });
  }

  private declarations(signal: number, taken: Set<string>): string[] {
    const { name, spec } = this.signals[signal];
    const { type } = spec;
    return this.variables[signal].flatMap(({ code, suffix }) => {
      const reference = identifier(name + suffix, taken);
      if (isFloat(type)) return `$var real 64 ${code} ${reference} $end`;
      if (type.wordLength === 1) return `$var wire 1 ${code} ${reference} $end`;
      return [
        `$comment ${reference} is ${typeName(type)} $end`,
        `$var wire ${type.wordLength} ${code} ${reference} [${type.wordLength - 1}:0] $end`,
      ];
    });
  }

  private timeLine(clock: number): string {
    return `#${BigInt(Math.round(clock * this.ticks))}\n`;
  }

  /** The changes in the next stretch of time, given each signal's samples in it. */
  changes(chunk: readonly Samples[]): string {
    const { signals, next } = this;
    const first = [...next];
    const clockOf = (signal: VcdSignal, i: number): number =>
      next[i] - first[i] < chunk[i].length ? next[i] * signal.period : Infinity;
    let text = '';
    for (;;) {
      const now = signals.reduce((soonest, signal, i) => Math.min(soonest, clockOf(signal, i)), Infinity);
      if (now === Infinity) return text;
      let changed = '';
      signals.forEach((signal, i) => {
        if (clockOf(signal, i) !== now) return;
        const sample = next[i]++ - first[i];
        for (const variable of this.variables[i]) {
          const value = valueText(signal, chunk[i], sample, variable);
          if (value !== variable.last) changed += `${value}${variable.code}\n`;
          variable.last = value;
        }
      });
      if (changed) text += this.timeLine(now) + changed;
    }
  }

  /** A last time, so that a viewer draws the last cycle. */
  end(): string {
    return this.timeLine(
      this.signals.reduce((end, { period }, i) => Math.min(end, this.next[i] * period), Infinity),
    );
  }
}
