import type { Stored } from '../../numerics/cast.ts';
import { type DataType, isFloat, storedRange, typeName } from '../../numerics/data-type.ts';
import { sizeOf } from '../../numerics/matrix.ts';
import { LIMB_BITS } from '../ir/memory.ts';
import type { Variable } from '../ir/program.ts';
import { inputsAtOtherRates, neededName, statuses, stepParameters } from './header.ts';
import type { Layout, Port } from './layout.ts';
import {
  declarator,
  dimensionsOf,
  elementLiteral,
  INT32,
  INT64,
  limbsOf,
  reference,
  type Slot,
} from './storage.ts';
import { comment, fileText, indented, paragraphs, signature, stringLiteral } from './text.ts';
import type { Tick } from './tick.ts';

const TABLE_WIDTH = 100;

export function table(slot: Slot, values: readonly Stored[], type: DataType): string[] {
  const literals = values.map((stored) => elementLiteral(stored, type));
  const head = `static const ${declarator(slot)} = `;
  if (literals.length === 1) return [`${head}${literals[0]};`];
  const widest = literals.reduce((most, { length }) => Math.max(most, length), 0);
  const perRow = 2 ** Math.max(0, Math.floor(Math.log2(TABLE_WIDTH / (widest + 2))));
  const rows = Array.from({ length: Math.ceil(literals.length / perRow) }, (_, row) =>
    literals.slice(row * perRow, (row + 1) * perRow).map((literal) => `${literal.padStart(widest)},`),
  );
  return [`${head}{`, ...rows.map((row) => `    ${row.join(' ')}`), '};'];
}

function constantTable(
  layout: Layout,
  { block, type, length, initial = [0] }: Variable,
  slot: Slot,
): string[] {
  const values = Array.from({ length: Math.max(length, 1) }, (_, i) => initial[i % initial.length] ?? 0);
  return [...comment([`${layout.caption(block)}: ${typeName(type)}`]), ...table(slot, values, type)];
}

/** Sets a variable that does not start as zeros. */
function initialization({ type, length, initial = [] }: Variable, slot: Slot): string[] {
  if (initial.every((stored) => stored === 0n || Object.is(stored, 0))) return [];
  const [name, each] = [reference(slot), `for (int i = 0; i < ${length}; i++)`];
  if (initial.length === 1 && limbsOf(type) === 1) {
    const value = elementLiteral(initial[0], type);
    return [length === 1 ? `${name} = ${value};` : `${each} ${name}[i] = ${value};`];
  }
  const values = initial.slice(0, length);
  const source = { ...slot, name: 'initial', dimensions: dimensionsOf(type, values.length) };
  const element = values.length === 1 ? 'initial' : `&initial[i % ${values.length}]`;
  const copy =
    values.length === length
      ? `memcpy(&${name}, &initial, sizeof initial);`
      : `${each} memcpy(&${name}[i], ${element}, sizeof ${name}[i]);`;
  return ['{', ...indented([...table(source, values, type), copy]), '}'];
}

export function definition(head: string, ...body: readonly (readonly string[])[]): string[] {
  return [...signature(head), '{', ...indented(paragraphs(...body)), '}'];
}

function initFunction({ prefix }: Layout, { variables, kernelUses }: Tick): string[] {
  return definition(`void ${prefix}_init(${prefix}_state *s)`, [
    'memset(s, 0, sizeof *s);',
    ...variables.flatMap(({ variable, slot }) =>
      slot.home === 'state' || slot.home === 'setting' ? initialization(variable, slot) : [],
    ),
    ...kernelUses.flatMap(({ call, memory }) =>
      call.plan && memory ? `${call.plan}(${reference(memory)}, ${call.settings?.length});` : [],
    ),
  ]);
}

/** The code relies on each input being in its type's range, which a wider C type does not ensure. */
function rangeChecks(layout: Layout, port: Port): string[] {
  const { spec, parts, period, capacity } = port;
  const { type } = spec;
  if (isFloat(type) || type.kind === 'boolean' || [8, 16, 32].includes(type.wordLength)) return [];
  if (type.wordLength % LIMB_BITS === 0) return [];
  const top = limbsOf(type) - 1;
  const range = storedRange(type);
  const [low, high] = [range.low, range.high].map((end) => end >> BigInt(LIMB_BITS * top));
  const isArray = capacity * sizeOf(spec) > 1;
  const samples = period === layout.stepPeriod ? '' : `${neededName(layout, port)}(s) * `;
  return parts.flatMap((slot) => {
    const element = `${reference(slot)}${isArray ? '[i]' : ''}${top > 0 ? `[${top}]` : ''}`;
    const ends = [
      ...(slot.cType.startsWith('u') ? [] : [`${element} < ${low}`]),
      ...(high === (slot.cType === 'int32_t' ? INT32 : INT64).high ? [] : [`${element} > ${high}`]),
    ];
    const check = `if (${ends.join(' || ')}) return ${layout.prefix.toUpperCase()}_INPUT_OUT_OF_RANGE;`;
    return isArray || samples
      ? [`for (int i = 0; i < ${samples}${sizeOf(spec)}; i++) {`, `    ${check}`, '}']
      : check;
  });
}

function stepFunction(layout: Layout, { used }: Tick): string[] {
  const { prefix, inputs, outputs, stepPeriod, compiled } = layout;
  const ok = `${prefix.toUpperCase()}_OK`;
  const stopped = `if (s->status != ${ok}) return s->status;`;
  const tick = [`s->status = ${prefix}_tick(s, ${inputs.length > 0 ? 'in, ' : ''}out);`, stopped];
  const times = (): string[] => [
    ...new Set(
      [compiled.program.clock, ...compiled.timeline.nextSamples.values()].map((time) =>
        reference(layout.slotOf(time)),
      ),
    ),
  ];
  return definition(
    `${prefix}_status ${prefix}_step(${stepParameters(layout)})`,
    [stopped, ...inputs.flatMap((port) => rangeChecks(layout, port))],
    [...inputs, ...outputs].flatMap(({ cursor }) => (used.has(cursor) ? `${reference(cursor)} = 0;` : [])),
    layout.isSingleRate
      ? tick
      : [
          ...[`while (${times()[0]} < ${stepPeriod}) {`, ...indented(tick), '}'],
          ...times().map((time) => `${time} -= ${stepPeriod};`),
        ],
    ['s->steps++;', `return ${ok};`],
  );
}

function neededFunction(layout: Layout, port: Port): string[] {
  const { prefix, stepPeriod, compiled } = layout;
  const next = layout.slotOf(compiled.timeline.nextSamples.get(port.period) ?? compiled.program.clock);
  return definition(`int32_t ${neededName(layout, port)}(const ${prefix}_state *s)`, [
    `return (int32_t)((${stepPeriod + port.period - 1} - ${reference(next)}) / ${port.period});`,
  ]);
}

function tickFunction(layout: Layout, { lines, used, flagged }: Tick): string[] {
  const homes = new Set([...used].map(({ home }) => home));
  const counts = [...flagged].some((id) => !layout.compiled.program.monitors[id].fatal);
  const unused = [
    ...(counts || homes.has('state') || homes.has('work') ? [] : ['s']),
    ...(layout.inputs.length === 0 || homes.has('input') ? [] : ['in']),
  ];
  return [
    ...comment([
      layout.isSingleRate
        ? 'The blocks, in the order that they run.'
        : 'One instant at which some rate has a sample.',
    ]),
    ...signature(`static ${layout.prefix}_status ${layout.prefix}_tick(${stepParameters(layout)})`),
    '{',
    ...paragraphs(
      unused.map((name) => `    (void)${name};`),
      lines,
    ),
    '}',
  ];
}

export function sourceText(layout: Layout, tick: Tick): string {
  const { prefix } = layout;
  const cases = statuses(layout, tick).flatMap(({ name, text }) => [
    `case ${name}:`,
    `    return ${stringLiteral(text)};`,
  ]);
  return fileText(
    comment([`${layout.title}, exported by Sigloom. ${prefix}.h says how to use it.`]),
    [`#include "${prefix}.h"`],
    [...(tick.kernelUses.length > 0 ? ['#include "sl_kernels.h"'] : []), '#include "sl_arithmetic.h"'],
    ...tick.variables.map(({ variable, slot }) =>
      slot.home === 'table' ? constantTable(layout, variable, slot) : [],
    ),
    initFunction(layout, tick),
    tickFunction(layout, tick),
    ...inputsAtOtherRates(layout).map((port) => neededFunction(layout, port)),
    stepFunction(layout, tick),
    definition(`const char *${prefix}_status_text(${prefix}_status status)`, [
      ...['switch (status) {', ...cases, '}'],
      'return "Not a status of this model";',
    ]),
  );
}
