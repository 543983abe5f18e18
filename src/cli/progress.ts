import type { Run } from '../engine/run/run.ts';

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Keeps one line of a terminal up to date during a long run, until the returned function is called. */
export function showProgress(
  run: Pick<Run, 'step' | 'steps' | 'onAdvance'>,
  terminal: { readonly isTTY?: boolean; write(text: string): unknown } = process.stderr,
  now = (): number => performance.now(),
): () => void {
  const started = now();
  let [due, isShown] = [started + QUIET_MILLISECONDS, false];
  run.onAdvance = () => {
    if (!terminal.isTTY || now() < due || run.step === 0) return;
    [due, isShown] = [now() + REDRAW_MILLISECONDS, true];
    const share = run.step / run.steps;
    const secondsLeft = Math.ceil(((now() - started) * (1 - share)) / share / 1000);
    terminal.write(
      `${CLEAR_LINE}${Math.floor(100 * share)}% of ${run.steps.toLocaleString('en-US')} steps, about ${secondsLeft} s left`,
    );
  };
  return () => void (isShown && terminal.write(CLEAR_LINE));
}
