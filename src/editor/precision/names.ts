import { useCheckStore } from '../store/check-store.ts';

/** A parameter as the inspector labels it, less the word "type", which every one here would have. */
export function parameterLabel(block: string, parameter: string): string {
  const label = useCheckStore.getState().checked.blocks.get(block)?.definition?.params[parameter]?.label;
  return (label ?? parameter).toLowerCase().replace(/ type$/, '');
}
