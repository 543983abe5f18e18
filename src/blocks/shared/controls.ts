import { type Builder, indexType, type Scalar } from '../../engine/ir/builder.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import type { ByPort } from '../../engine/signal-spec.ts';

export const CLOCK_CONTROLS = ['enable', 'reset'];

/** Whether an optional control input is on. */
export function isOn(k: Builder, input: Signal | undefined, unwired: boolean): Scalar {
  return k.truth(input?.at() ?? Number(unwired));
}

/** A clock edge, at which the `reset` input overrides `enable`. Either may be unwired. */
export function onClock(k: Builder, inputs: ByPort<Signal>, reset: () => void, step: () => void): void {
  k.when(isOn(k, inputs.reset, false), reset, () => k.when(isOn(k, inputs.enable, true), step));
}

/** A port's value as an integer. Anything but a whole number from 0 to `most` stops the run. */
export function wholeUpTo(k: Builder, value: Scalar, port: string, most: number): Scalar {
  const whole = k.narrow(value, indexType(most));
  k.stopIf(k.or(k.not(k.equal(whole, value)), k.less(most, whole)), {
    code: 'bad-input',
    event: `${port} is not a whole number from 0 to ${most}`,
    advice: 'Round and limit it first, such as with a Convert that saturates.',
  });
  return whole;
}
