import { isError } from '../../engine/diagnostic.ts';
import type { Model } from '../../engine/model/index.ts';
import { type CheckState, useCheckStore } from '../store/check-store.ts';
import { useModelStore } from '../store/model-store.ts';
import { notify } from '../store/notices.ts';
import { usePreferences } from '../store/preferences.ts';
import { tuningsBetween } from './model-change.ts';
import { NO_RUN, type RunState, useOverride, useProbes, useRunStore } from './run-store.ts';
import { RunWorker } from './run-worker.ts';
import { QUICK_MILLISECONDS, Session, type SessionOptions } from './session.ts';

/** A run may finish within this though the model has moved on, so that a dragged slider sees results. */
const OVERTAKE_MILLISECONDS = 150;

const worker = new RunWorker();
let latest: { readonly session: Session; readonly isAutomatic: boolean; model: Model } | undefined;
let waiting: ReturnType<typeof setTimeout> | undefined;

function activeSession(): Session | undefined {
  return latest?.session.isOver ? undefined : latest?.session;
}

export function isAutoRunOn(): boolean {
  return usePreferences.getState().autoRun ?? useRunStore.getState().isQuick;
}

export function isRunnable(): boolean {
  const { model, checked } = useCheckStore.getState();
  return model.blocks.length > 0 && !checked.diagnostics.some(isError);
}

function publish(session: Session, change: Partial<RunState>): void {
  const { checked } = useCheckStore.getState();
  const result = change.result ?? useRunStore.getState().result;
  useRunStore.setState({
    ...change,
    isStale: result !== undefined && result.checked !== checked,
    ...(session.checked !== checked && { diagnostics: NO_RUN.diagnostics, values: undefined }),
    ...(change.status === 'finished' && !session.isLive && { isQuick: session.isQuick }),
  });
  const crash = change.diagnostics?.find(({ code }) => code === 'crash');
  if (crash) notify({ kind: 'error', title: 'The run failed', details: [crash.message] });
}

function cancel(): void {
  clearTimeout(waiting);
  waiting = undefined;
  activeSession()?.cancel();
}

function begin(options: SessionOptions, isAutomatic: boolean): void {
  cancel();
  const { model, checked } = useCheckStore.getState();
  const session: Session = new Session(
    worker,
    checked,
    { ...options, ...useProbes.getState(), ...useOverride.getState() },
    (change) => publish(session, change),
  );
  latest = { session, isAutomatic, model };
  void session
    .run(model)
    .then(() => waiting !== undefined && latest?.session === session && runAutomatically());
}

function runAutomatically(): void {
  if (isRunnable()) begin({}, true);
  else stopRun();
}

export function startRun(options: SessionOptions = {}): void {
  begin(options, false);
}

export function stopRun(): void {
  const session = activeSession();
  cancel();
  if (!session) return;
  const wasSlow = !session.isLive && session.age >= QUICK_MILLISECONDS.running;
  useRunStore.setState({ status: 'stopped', values: undefined, ...(wasSlow && { isQuick: false }) });
}

export function pauseRun(): void {
  activeSession()?.pause();
}

export function resumeRun(): void {
  activeSession()?.resume();
}

export function stepRun(): void {
  const session = activeSession();
  if (session) session.stepOnce();
  else startRun({ isStepped: true });
}

/** Carries the run over to the edited model, where the edit leaves it true. */
function carryOver({ model, checked }: CheckState): boolean {
  const { result, status } = useRunStore.getState();
  if (!latest || status === 'failed' || result?.checked !== latest.session.checked) return false;
  const tunings = tuningsBetween(latest.model, model, checked);
  if (!tunings || (tunings.size > 0 && !activeSession()?.isLive)) return false;
  for (const [block, value] of tunings) latest.session.tune(block, value);
  latest.session.checked = checked;
  latest.model = model;
  useRunStore.setState({
    result: { ...result, checked },
    isStale: false,
    diagnostics: latest.session.diagnostics,
  });
  return true;
}

function runAgain(): void {
  const session = activeSession();
  const { status } = useRunStore.getState();
  if (status === 'running' && session?.options.isContinuous) {
    // Half-way through rewiring, the last sound model plays on.
    if (isRunnable()) startRun(session.options);
    return;
  }
  if (status === 'paused') stopRun();
  if (!isAutoRunOn()) return;
  const patience = OVERTAKE_MILLISECONDS - (activeSession()?.age ?? Infinity);
  if (patience > 0 && latest?.isAutomatic) waiting ??= setTimeout(runAutomatically, patience);
  else runAutomatically();
}

function onOpened(): void {
  cancel();
  latest = undefined;
  useRunStore.setState(NO_RUN);
  useOverride.setState({ override: undefined });
  runAutomatically();
}

/** Runs each model that is opened, and keeps the run in step with edits, until the returned function is called. */
export function followModel(): () => void {
  let { opened } = useModelStore.getState();
  const stops = [
    useCheckStore.subscribe((now, before) => {
      const wasOpened = opened !== useModelStore.getState().opened;
      opened = useModelStore.getState().opened;
      if (wasOpened) return onOpened();
      if (now.checked === before.checked || carryOver(now)) return;
      useRunStore.setState(({ result }) => ({
        isStale: result !== undefined,
        diagnostics: NO_RUN.diagnostics,
        values: undefined,
      }));
      runAgain();
    }),
    // A click on a wire must not end a run that is being stepped through.
    useProbes.subscribe(() => useRunStore.getState().status !== 'paused' && runAgain()),
    cancel,
  ];
  onOpened();
  return () => stops.forEach((stop) => stop());
}
