import '@fontsource-variable/inter/wght.css';
import './theme/theme.css';
import './theme/base.css';
import './theme/theme.ts';
import { StrictMode, type ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { IS_EMBEDDED } from './documents/address.ts';
import { startDocuments } from './documents/start.ts';
import { App } from './shell/app.tsx';
import { Boundary } from './shell/boundary.tsx';
import { notify } from './store/notices.ts';

function render(page: ReactElement): void {
  createRoot(document.getElementById('root') ?? document.body).render(
    <StrictMode>
      <Boundary name="editor">{page}</Boundary>
    </StrictMode>,
  );
  if (import.meta.env.PROD) void import('./documents/offline.ts').then(({ keepOffline }) => keepOffline());
}

window.addEventListener('vite:preloadError', () =>
  notify({
    kind: 'error',
    title: 'A part of Sigloom did not load',
    details: ['The connection is down, or the site has been updated. Reloading keeps your work.'],
    action: { label: 'Reload', run: () => location.reload() },
  }),
);

if (IS_EMBEDDED) {
  import('./documents/embed/embedded-view.tsx')
    .then(({ embeddedPage }) => embeddedPage())
    .then(render, () => render(<p className="failure">Sigloom did not load. Reload the page.</p>));
} else {
  // The model comes first, so that no edit can be made to a stand-in and then lost.
  void startDocuments().finally(() => render(<App />));
}
