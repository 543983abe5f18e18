import { create } from 'zustand';
import type { Comparison, Trace } from '../../engine/precision/compare.ts';
import type { OptimizeProgress, Optimum } from '../../engine/precision/optimize.ts';
import type { Proposals } from '../../engine/precision/propose.ts';
import type { Measure } from '../../engine/precision/sweep-point.ts';
import { DEFAULT_MARGIN } from '../../engine/precision/slots.ts';
import { useModelStore } from '../store/model-store.ts';
import { Job } from './job.ts';
import type { SweptPoints } from './tools.ts';

export const proposing = new Job<Proposals>();
export const comparing = new Job<Comparison>(true);
export const tracing = new Job<readonly [actual: Trace, reference: Trace]>(true);
export const optimizing = new Job<Optimum, OptimizeProgress>();
export const sweeping = new Job<SweptPoints, number>();

/** What is in the panel's fields, as typed. It outlasts a change of tab. */
const FORM = {
  given: 'word' as 'word' | 'fraction',
  length: '',
  margin: String(DEFAULT_MARGIN),
  rounding: '',
  sqnr: '60',
  maxError: '',
  output: '',
  variable: '',
  values: undefined as string | undefined,
  measure: 'sqnr' as Measure,
};
export type Form = typeof FORM;

export const useForm = create<Form>(() => FORM);

useModelStore.subscribe((now, before) => {
  if (now.opened !== before.opened) useForm.setState({ output: '', variable: '', values: undefined });
});
