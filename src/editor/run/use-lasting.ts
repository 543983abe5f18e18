import { useEffect, useState } from 'react';
import { useRunStore } from './run-store.ts';

/** A run that ends within this changes nothing on the page but its results, so nothing blinks or is painted twice. */
const SETTLE_MILLISECONDS = 250;

/** True once a condition has held for a moment. */
function useLasting(condition: boolean): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    if (!condition) return undefined;
    const timer = setTimeout(() => setLasted(true), SETTLE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [condition]);
  return condition && hasLasted;
}

/** Whether a run has gone on long enough to be worth showing. */
export function useIsBusy(): boolean {
  const isRunning = useRunStore(({ status }) => status === 'running');
  const isContinuous = useRunStore((state) => state.isContinuous);
  return useLasting(isRunning) || (isRunning && isContinuous);
}

/** Whether results are to be marked as out of date. They are at once, unless a run is about to replace them. */
export function useLooksStale(): boolean {
  const isStale = useRunStore((state) => state.isStale);
  const isRunning = useRunStore(({ status }) => status === 'running');
  return useLasting(isStale) || (isStale && !isRunning);
}
