import '@fontsource-variable/inter/wght.css';
import './theme/theme.css';
import './theme/base.css';
import './theme/theme.ts';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startDocuments } from './documents/autosave.ts';
import { App } from './shell/app.tsx';
import { Boundary } from './shell/boundary.tsx';

function render(): void {
  createRoot(document.getElementById('root') ?? document.body).render(
    <StrictMode>
      <Boundary name="editor">
        <App />
      </Boundary>
    </StrictMode>,
  );
}

// The model comes first, so that no edit can be made to a stand-in and then lost.
void startDocuments().finally(render);
