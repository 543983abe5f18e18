import { RunWorker } from '../run/run-worker.ts';
import { notify, notifyFailure, withdrawNotice } from '../store/notices.ts';
import { download } from './download.ts';
import { currentDraft } from './open-draft.ts';

const WORKING = 'Exporting C, and simulating for its test bench…';
const FAILED = 'The model cannot be exported as C';
const MOST_WARNINGS = 3;

/** Apart from the run's, so that a run can go on meanwhile. */
const worker = new RunWorker();

export async function exportAsC(): Promise<void> {
  const { model } = currentDraft();
  if (worker.isBusy) return notify({ kind: 'info', title: WORKING });
  withdrawNotice(FAILED);
  notify({ kind: 'info', title: WORKING });
  try {
    const { folder, zip, warnings } = await worker.call((runner) => runner.cArchive(model));
    download(`${folder}.zip`, new Blob([zip], { type: 'application/zip' }));
    const details = [
      `Unpack it, and run make test in ${folder}. ${folder}.h says how to call the model.`,
      ...warnings.slice(0, MOST_WARNINGS),
    ];
    notify({ kind: 'info', title: `Exported ${folder}.zip`, details });
  } catch (error) {
    notifyFailure(FAILED, error);
  } finally {
    withdrawNotice(WORKING);
  }
}
