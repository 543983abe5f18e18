import { isFloat } from '../../../numerics/data-type.ts';
import { sizeOf } from '../../../numerics/matrix.ts';
import { flaggedMonitors, inputsAtOtherRates, neededName } from '../header.ts';
import type { Layout, Port } from '../layout.ts';
import { definition, table } from '../source.ts';
import { dimensionsOf, limbsOf, type Slot } from '../storage.ts';
import { comment, fileText, indented } from '../text.ts';
import type { Tick } from '../tick.ts';
import type { Vectors } from './record.ts';
import { type StandIns, standIns } from './stand-ins.ts';

function vectorName({ home, name }: Slot): string {
  return `bench_${home}_${name}`;
}

function portVectors(port: Port, vectors: Vectors): string[][] {
  const { spec, parts, period } = port;
  return parts.map((slot, part) => {
    const elements = vectors.ports.get(port)?.[part] ?? [];
    // C has no empty arrays.
    const values = elements.length > 1 ? elements : [elements.at(0) ?? 0, 0];
    const words = {
      ...slot,
      name: `bench_${slot.home}s_${slot.name}`,
      dimensions: dimensionsOf(spec.type, values.length),
    };
    const kind = isFloat(spec.type) ? 'FLOATING' : slot.cType.startsWith('int') ? 'SIGNED' : 'UNSIGNED';
    const members = [
      `"${slot.name}"`,
      `BENCH_${kind}`,
      `sizeof(${slot.cType})`,
      sizeOf(spec) * limbsOf(spec.type),
    ];
    return [
      ...table(words, values, spec.type),
      `static bench_vector ${vectorName(slot)} = {${[...members, period, words.name, 0].join(', ')}};`,
    ];
  });
}

/** The function that takes a model through the vectors. `stem` starts the names of the model's functions. */
function runFunction(name: string, stem: string, layout: Layout, tick: Tick, { calls }: Vectors): string[] {
  const { prefix, inputs, outputs, stepPeriod } = layout;
  const ok = `${prefix.toUpperCase()}_OK`;
  const stop = layout.compiled.program.monitors.find(
    (monitor) => monitor.fatal && calls.tally(monitor)[0] > 0,
  );
  const count = (port: Port): string => {
    if (port.period === stepPeriod) return '1';
    return port.cursor.home === 'output' ? `out.${port.cursor.name}` : `${neededName(layout, port)}(&s)`;
  };
  const each = (action: string, side: string, ports: readonly Port[]): string[] =>
    ports.flatMap((port) =>
      port.parts.map(
        (slot) => `bench_${action}(&${vectorName(slot)}, &${side}.${slot.name}, ${count(port)});`,
      ),
    );
  const events = flaggedMonitors(layout, tick, false).map((monitor) => {
    const [member, [times, first]] = [layout.monitorNames[monitor.id], calls.tally(monitor)];
    return `bench_check_event("${member}", s.events.${member}, ${times}, ${Math.floor(first / stepPeriod)});`;
  });
  const ending = stop ? layout.monitorNames[stop.id] : ok;
  return definition(
    `static void ${name}(void)`,
    [
      `static ${prefix}_state s;`,
      ...(inputs.length > 0 ? [`static ${prefix}_inputs in;`] : []),
      `static ${prefix}_outputs out;`,
      `${prefix}_status status = ${ok};`,
    ],
    [
      `${stem}_init(&s);`,
      `for (bench_step = 0; bench_step != BENCH_STEPS${stop ? ' + 1' : ''}; bench_step++) {`,
      ...indented([
        ...each('feed', 'in', inputs),
        `status = ${stem}_step(&s, ${inputs.length > 0 ? '&in, ' : ''}&out);`,
        `if (status != ${ok} || bench_step == BENCH_STEPS) break;`,
        ...each('check', 'out', outputs),
      ]),
      '}',
    ],
    [
      `if (status != ${ending} || bench_step != BENCH_STEPS) {`,
      `    bench_mismatch("the run does not end as the simulation does: %s", ${prefix}_status_text(status));`,
      '}',
      ...events,
    ],
  );
}

/** The model's source once more, under other names, calling the stand-ins. */
function secondCopy(layout: Layout, { code }: StandIns): string[][] {
  const { prefix } = layout;
  const functions = [
    ...['init', 'step', 'status_text'].map((name) => `${prefix}_${name}`),
    ...inputsAtOtherRates(layout).map((port) => neededName(layout, port)),
  ];
  return [
    ...code,
    [
      ...comment(['The model once more, with the calls above checked within rounding and then replaced.']),
      ...functions.map(
        (name) => `#define ${name}(...) bench_replayed${name.slice(prefix.length)}(__VA_ARGS__)`,
      ),
      `#include "${prefix}.c"`,
      ...functions.map((name) => `#undef ${name}`),
    ],
  ];
}

function mainFunction({ outputs }: Layout, replays: boolean): string[] {
  if (!replays) return definition('int main(void)', ['bench_run();', 'return bench_verdict();']);
  const differences = outputs.flatMap(({ parts }) =>
    parts.map((slot) => `printf("  ${slot.name}: %g\\n", ${vectorName(slot)}.largest_difference);`),
  );
  return definition(
    'int main(void)',
    ['bench_replay();', 'bench_measuring = true;', 'bench_run();'],
    [
      'printf("Math functions and kernels are held to the simulation within rounding, call by call.\\n"',
      '       "With their own results fed on, the outputs differ by at most:\\n");',
      ...differences,
      'return bench_verdict();',
    ],
  );
}

/** The files of the test bench that depend on the model. */
export function benchFiles(layout: Layout, tick: Tick, vectors: Vectors): Record<string, string> {
  const { prefix, title, inputs, outputs, stepPeriod } = layout;
  const calls = standIns(tick, vectors.calls);
  const replays = calls.code.length > 0;
  const include = (header: string): string => `#include "${header}"`;
  const early = calls.headers.filter((header) => header === 'bench_library.h');
  const late = calls.headers.filter((header) => header !== 'bench_library.h');
  return {
    'bench.c': fileText(
      comment([`Holds ${title} to its simulation. It exits with 1 on any mismatch.`]),
      [`${prefix}.h`, ...(replays ? ['sl_arithmetic.h'] : []), 'bench_vectors.h', ...late].map(include),
      runFunction('bench_run', prefix, layout, tick, vectors),
      ...(replays
        ? [...secondCopy(layout, calls), runFunction('bench_replay', 'bench_replayed', layout, tick, vectors)]
        : []),
      mainFunction(layout, replays),
    ),
    'bench_vectors.h': fileText(
      comment([`What the simulation of ${title} took and gave.`]),
      [`#define BENCH_STEPS ${vectors.steps}`, `#define BENCH_STEP_PERIOD ${stepPeriod}`],
      ['bench.h', ...early].map(include),
      ...[...inputs, ...outputs].flatMap((port) => portVectors(port, vectors)),
      ...calls.data,
    ),
  };
}
