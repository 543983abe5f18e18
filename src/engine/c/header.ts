import { type DataType, isFloat, storedRange, typeName } from '../../numerics/data-type.ts';
import type { Monitor, Variable } from '../ir/program.ts';
import { type Layout, type Port, specText } from './layout.ts';
import { declarator, floatLiteral, type Home, limbsOf } from './storage.ts';
import { comment, fileText, indented, inlineComment, paragraphs, signature } from './text.ts';
import type { Tick } from './tick.ts';

export function flaggedMonitors(layout: Layout, { flagged }: Tick, fatal: boolean): Monitor[] {
  return layout.compiled.program.monitors.filter(
    (monitor) => flagged.has(monitor.id) && monitor.fatal === fatal,
  );
}

/** The parameters of the step function. A model with no Input blocks has no `in`. */
export function stepParameters({ prefix, inputs }: Layout): string {
  const input = inputs.length > 0 ? `const ${prefix}_inputs *in, ` : '';
  return `${prefix}_state *s, ${input}${prefix}_outputs *out`;
}

export function inputsAtOtherRates({ inputs, stepPeriod }: Layout): Port[] {
  return inputs.filter(({ period }) => period !== stepPeriod);
}

/** The function that says how many samples of an input the next step takes. */
export function neededName({ prefix }: Layout, { cursor }: Port): string {
  return `${prefix}_${cursor.name}_needed`;
}

function scalingText(type: DataType): string {
  if (isFloat(type) || type.kind === 'boolean') return '';
  const { signed, wordLength, fractionLength } = type;
  const { low, high } = storedRange(type);
  const bits = wordLength - Number(signed);
  const range = wordLength <= 32 ? `${low} to ${high}` : `${signed ? `-2^${bits}` : 0} to 2^${bits} - 1`;
  const meaning = fractionLength === 0 ? 'An integer' : `The value times 2^${fractionLength},`;
  const limbs = limbsOf(type) > 1 ? `, in ${limbsOf(type)} words of 64 bits, lowest first` : '';
  return ` ${meaning} from ${range}${limbs}.`;
}

function portLines(layout: Layout, port: Port): string[] {
  const { label, spec, parts, period, capacity, cursor } = port;
  const order = Math.min(spec.rows, spec.columns) > 1 ? ', column by column' : '';
  let text = `${label}: ${specText(spec)}${order}.${scalingText(spec.type)}`;
  if (period !== layout.stepPeriod) {
    const counts = layout.stepPeriod % period === 0 ? capacity : `${capacity - 1} or ${capacity}`;
    const source = cursor.home === 'output' ? cursor.name : `${neededName(layout, port)}()`;
    const samples = capacity > 1 ? 'samples, oldest first' : 'samples';
    text += ` At ${layout.rateOf(period)} Hz, a step has ${counts} ${samples}: ${source} says how many.`;
  }
  const members = cursor.home === 'output' ? [...parts, cursor] : parts;
  return [...comment([text], '    '), ...members.map((slot) => `    ${declarator(slot)};`)];
}

function portsType(layout: Layout, side: 'inputs' | 'outputs'): string[] {
  if (layout[side].length === 0) return [];
  return [
    'typedef struct {',
    ...layout[side].flatMap((port) => portLines(layout, port)),
    `} ${layout.prefix}_${side};`,
  ];
}

function innerStruct(name: string, purpose: string, members: readonly string[]): string[] {
  return members.length === 0 ? [] : [inlineComment(purpose), 'struct {', ...indented(members), `} ${name};`];
}

function stateType(layout: Layout, tick: Tick): string[] {
  const { prefix, monitorNames } = layout;
  const periods = new Map([...layout.compiled.timeline.nextSamples].map(([period, next]) => [next, period]));
  function note(variable: Variable): string {
    if (variable.block !== '') return `${layout.caption(variable.block)}: ${typeName(variable.type)}`;
    const period = periods.get(variable);
    const what = period ? `The next sample at ${layout.rateOf(period)} Hz` : 'The time now';
    return `${what}, in ${layout.stepPeriod === 1 ? 'steps' : `1/${layout.stepPeriod} steps`} from this step's start`;
  }
  const notes = new Map(tick.variables.map(({ variable, slot }) => [slot, note(variable)]));
  for (const { block, call, memory } of tick.kernelUses)
    if (memory) notes.set(memory, call.plan ? layout.caption(block) : 'Shared by the kernels');
  const members = (home: Home): string[] =>
    [...notes].flatMap(([slot, text]) =>
      slot.home === home ? `${declarator(slot)}; ${inlineComment(text)}` : [],
    );
  const events = flaggedMonitors(layout, tick, false).map(
    ({ id, block, event }) => `sl_event ${monitorNames[id]}; ${inlineComment(`${block}: ${event}`)}`,
  );
  const body = paragraphs(
    innerStruct('settings', 'Yours to set between steps.', members('setting')),
    innerStruct('events', 'Yours to read, and to clear: what the simulation would warn of.', events),
    [
      'uint64_t steps; /* Completed since init */',
      `${prefix}_status status; /* The error that stopped it, if any */`,
    ],
    members('state'),
    innerStruct('work', 'Needed only within a step, and too large for the stack.', members('work')),
  );
  return [
    ...comment(['One instance of the model. It holds no pointers, so it can be copied.']),
    ...['typedef struct {', ...indented(body), `} ${prefix}_state;`],
  ];
}

/** Every code that the step function can return, with its meaning. */
export function statuses(layout: Layout, tick: Tick): { name: string; code: number; text: string }[] {
  const upper = layout.prefix.toUpperCase();
  return [
    { name: `${upper}_OK`, code: 0, text: 'The step was taken' },
    {
      name: `${upper}_INPUT_OUT_OF_RANGE`,
      code: 1,
      text: "An input is outside its type's range, so no step was taken",
    },
    ...flaggedMonitors(layout, tick, true).map((monitor) => ({
      name: layout.monitorNames[monitor.id],
      code: layout.stopCodes.get(monitor) ?? 0,
      text: `${monitor.block}: ${monitor.event}`,
    })),
  ];
}

export function headerText(layout: Layout, tick: Tick): string {
  const { prefix, title, model } = layout;
  const upper = prefix.toUpperCase();
  const codes = statuses(layout, tick).map(
    ({ name, code, text }) => `    ${name} = ${code}, ${inlineComment(text)}`,
  );
  const cPlusPlus = (line: string): string[] => ['#ifdef __cplusplus', line, '#endif'];
  return fileText(
    comment([
      `${title}, exported by Sigloom.`,
      `Call ${prefix}_init once, and then ${prefix}_step at ${model.sampleRate} Hz. Nothing is allocated and nothing is global, so any number of instances can run at once.`,
    ]),
    [`#ifndef SIGLOOM_${upper}_H`, `#define SIGLOOM_${upper}_H`],
    ['#include <stdbool.h>', '#include <stdint.h>'],
    ['#include "sl_event.h"'],
    cPlusPlus('extern "C" {'),
    [`#define ${upper}_SAMPLE_RATE ${floatLiteral(model.sampleRate, false)}`],
    portsType(layout, 'inputs'),
    portsType(layout, 'outputs'),
    ['typedef enum {', ...codes, `} ${prefix}_status;`],
    stateType(layout, tick),
    ['/* Puts an instance in its initial state. */', `void ${prefix}_init(${prefix}_state *s);`],
    [
      ...comment([
        `Takes one step. An error that would stop the simulation leaves the outputs incomplete, and every later step returns it too, until ${prefix}_init.`,
      ]),
      ...signature(`${prefix}_status ${prefix}_step(${stepParameters(layout)});`),
    ],
    ...inputsAtOtherRates(layout).map((port) => [
      ...comment([`How many samples of ${port.label} the next step takes.`]),
      `int32_t ${neededName(layout, port)}(const ${prefix}_state *s);`,
    ]),
    [`const char *${prefix}_status_text(${prefix}_status status);`],
    cPlusPlus('}'),
    ['#endif'],
  );
}
