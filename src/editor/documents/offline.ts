// The service worker holds one whole build. A newer one waits until no page is using the older, so a page
// never asks for a chunk that has gone.
import { notify } from '../store/notices.ts';
import { IS_EMBEDDED } from './address.ts';

/** Copying the whole site waits until the first model has had time to run and be plotted. */
const SETTLING_MILLISECONDS = 3000;
/** Every open page holds this lock, which lets one of them count the others. */
const PAGE_LOCK = `sigloom.page ${new URL('.', location.href).pathname}`;

async function update(waiting: ServiceWorker): Promise<void> {
  const { held = [] } = await navigator.locks.query();
  if (held.filter(({ name }) => name === PAGE_LOCK).length > 1) {
    return notify({
      kind: 'error',
      title: 'Sigloom is open in another tab',
      details: ['Close the others first, so that the update does not interrupt them.'],
      action: { label: 'Try again', run: () => void update(waiting) },
    });
  }
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

function offerUpdate({ waiting, active }: ServiceWorkerRegistration): void {
  if (!waiting || !active) return;
  notify({
    kind: 'info',
    title: 'A new version of Sigloom is ready.',
    details: ['It starts once all its tabs have been closed.'],
    action: { label: 'Update now', run: () => void update(waiting) },
  });
}

async function install(): Promise<void> {
  const { serviceWorker } = navigator;
  let { controller } = serviceWorker;
  serviceWorker.addEventListener('controllerchange', () => {
    // The older build's chunks have gone with it. Autosave sees the model through the reload.
    if (controller) location.reload();
    ({ controller } = serviceWorker);
  });
  void navigator.locks
    .request(PAGE_LOCK, { mode: 'shared' }, () => new Promise(() => undefined))
    .catch(() => undefined);
  if (IS_EMBEDDED) return;
  await new Promise((resolve) => setTimeout(resolve, SETTLING_MILLISECONDS));
  const registration = await serviceWorker.register('./sw.js');
  const watch = (): void =>
    registration.installing?.addEventListener('statechange', () => offerUpdate(registration));
  registration.addEventListener('updatefound', watch);
  watch();
  offerUpdate(registration);
}

export function keepOffline(): void {
  // Plain HTTP and some private windows allow no service worker. The editor then works online only.
  install().catch(() => undefined);
}
