import type { LinearFilter } from '../../../../numerics/filter-design/linear-filter.ts';

export const KINDS = { low: 'Low-pass', high: 'High-pass', bandpass: 'Band-pass', stop: 'Band-stop' };
export type Kind = keyof typeof KINDS;

/** Each takes these levels, in decibels, between its order and its cut-off. */
export const FAMILIES = {
  butter: { label: 'Butterworth', levels: [] },
  cheby1: { label: 'Chebyshev I', levels: ['ripple'] },
  cheby2: { label: 'Chebyshev II', levels: ['attenuation'] },
  ellip: { label: 'Elliptic', levels: ['ripple', 'attenuation'] },
} as const;
export type Family = keyof typeof FAMILIES;

export type Form = NonNullable<LinearFilter['form']>;

export interface Design {
  readonly kind: Kind;
  /** An FIR filter ignores this: it is by the window method. */
  readonly family: Family;
  readonly order: number;
  /** In hertz. Only the band kinds use the upper one. */
  readonly cutOff: number;
  readonly upperCutOff: number;
  readonly ripple: number;
  readonly attenuation: number;
}

/** Where a design is written. */
export interface Target {
  readonly form: Form;
  /** The rate that the filter runs at, in hertz. */
  readonly rate: number;
  /** A name in the context that has that value. */
  readonly rateName?: string;
  /** An interpolator makes up for its zeros with this gain. */
  readonly gain: number;
}

const MOST_ORDER: Record<Form, number> = {
  coefficients: 10_000,
  sections: 40,
  'numerator and denominator': 20,
};

export function isBand({ kind }: Design): boolean {
  return kind === 'bandpass' || kind === 'stop';
}

function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function startingDesign({ form, rate }: Target): Design {
  const [cutOff, upperCutOff] = [rate / 8, rate / 4].map((hertz) => Number(hertz.toPrecision(3)));
  const order = { coefficients: 20, sections: 4, 'numerator and denominator': 2 }[form];
  return { kind: 'low', family: 'butter', order, cutOff, upperCutOff, ripple: 1, attenuation: 60 };
}

/** The first field that is wrong, and what it needs. */
export function designFault(
  design: Design,
  { form, rate }: Target,
): { field: keyof Design; message: string } | undefined {
  const { order, cutOff, upperCutOff, ripple, attenuation } = design;
  const levels: readonly string[] = form === 'coefficients' ? [] : FAMILIES[design.family].levels;
  const half = `${tidy(rate / 2)} Hz, which is half the sample rate`;
  const leastAttenuation = levels.includes('ripple') ? ripple : 0;
  if (!Number.isInteger(order) || order < 1 || order > MOST_ORDER[form])
    return { field: 'order', message: `Write a whole order from 1 to ${MOST_ORDER[form]}.` };
  if (!(cutOff > 0 && cutOff < rate / 2))
    return { field: 'cutOff', message: `Write a cut-off above 0 and below ${half}.` };
  if (isBand(design) && !(upperCutOff > cutOff && upperCutOff < rate / 2))
    return { field: 'upperCutOff', message: `Write an upper cut-off above ${cutOff} Hz and below ${half}.` };
  if (levels.includes('ripple') && !(ripple > 0 && ripple < Infinity))
    return { field: 'ripple', message: 'Write a ripple above 0 dB.' };
  if (levels.includes('attenuation') && !(attenuation > leastAttenuation && attenuation < Infinity))
    return { field: 'attenuation', message: `Write an attenuation above ${leastAttenuation} dB.` };
  return undefined;
}

/** The block's parameters for a design. */
export function writeDesign(design: Design, { form, rate, rateName, gain }: Target): Record<string, string> {
  const hertz = isBand(design) ? `[${design.cutOff} ${design.upperCutOff}]` : design.cutOff;
  const band = [
    `${hertz}/(${rateName ?? tidy(rate)}/2)`,
    ...(design.kind === 'low' ? [] : [`'${design.kind}'`]),
  ];
  if (form === 'coefficients')
    return { coefficients: `${gain === 1 ? '' : `${gain}*`}fir1(${[design.order, ...band].join(', ')})` };
  const levels = FAMILIES[design.family].levels.map((level) => design[level]);
  const call = (part: string): string =>
    `${design.family}(${[design.order, ...levels, ...band, `'${part}'`].join(', ')})`;
  return form === 'sections'
    ? { sections: call('sos') }
    : { numerator: call('numerator'), denominator: call('denominator') };
}

const NUMBER = String.raw`[\d.]+(?:e[+-]?\d+)?`;
const CALL = new RegExp(
  String.raw`^(?:\d+\*)?(\w+)\((\d+)((?:, ${NUMBER})*), \[?(${NUMBER})(?: (${NUMBER})\])?/\([\w.+-]+/2\)(?:, '(high|bandpass|stop)')?`,
);

/** The design that these parameters were written from, if they are just as `writeDesign` would write them. */
export function readDesign(written: Readonly<Record<string, string>>, target: Target): Design | undefined {
  const match = CALL.exec(written[target.form.split(' ')[0]] ?? '');
  if (!match) return undefined;
  const [, name, order, levels, cutOff, upperCutOff, kind = 'low'] = match;
  const start = startingDesign(target);
  const family = Object.hasOwn(FAMILIES, name) ? (name as Family) : start.family;
  const values = levels.split(', ').slice(1).map(Number);
  const design: Design = {
    ...start,
    ...Object.fromEntries(FAMILIES[family].levels.map((level, i) => [level, values[i]])),
    kind: kind as Kind,
    family,
    order: Number(order),
    cutOff: Number(cutOff),
    upperCutOff: Number(
      upperCutOff ?? tidy(Math.min(2 * Number(cutOff), (Number(cutOff) + target.rate / 2) / 2)),
    ),
  };
  return Object.entries(writeDesign(design, target)).every(([parameter, text]) => written[parameter] === text)
    ? design
    : undefined;
}
