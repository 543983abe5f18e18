import { ExternalLink } from 'lucide-react';
import { lazy, type ReactElement, useEffect } from 'react';
import { listenForKeys } from '../../commands/keyboard.ts';
import { positioned } from '../../layout/positioned.ts';
import { RUN_COMMANDS } from '../../run/run-commands.ts';
import { RunControls } from '../../run/run-controls.tsx';
import { Boundary } from '../../shell/boundary.tsx';
import { EdgePanel } from '../../shell/edge-panel.tsx';
import { NoticeList } from '../../shell/notice-list.tsx';
import { useCheckStore } from '../../store/check-store.ts';
import { replaceModel, useModelStore } from '../../store/model-store.ts';
import { usePreferences } from '../../store/preferences.ts';
import { Breadcrumb } from '../../subsystems/breadcrumb.tsx';
import { isError } from '../../../engine/diagnostic.ts';
import { type Address, currentAddress, urlOf } from '../address.ts';
import { linkedModel } from '../linked-model.ts';
import { nameOf } from '../storage/draft.ts';
import './embed.css';
import { ReadOnlyCanvas } from './read-only-canvas.tsx';

const PlotDock = lazy(() => import('../../plots/plot-dock.tsx'));

const PLOTS_SHARE = 0.45;

function EmbeddedView({ source }: { source: Address }): ReactElement {
  useEffect(() => listenForKeys(RUN_COMMANDS), []);
  const name = useModelStore(({ model }) => nameOf(model));
  const fault = useCheckStore(({ checked }) => checked.diagnostics.find(isError)?.message);
  return (
    <div className="app embedded">
      <title>{`${name} – Sigloom`}</title>
      <header className="toolbar">
        <img src="./icon.svg" alt="Sigloom" width={20} height={20} />
        <h1>{name}</h1>
        <a
          className="button"
          href={urlOf(source)}
          target="_blank"
          rel="noreferrer"
          title="Open a copy in the editor"
        >
          <ExternalLink aria-hidden />
          <span>Open a copy</span>
        </a>
        <div className="toolbar-divider" />
        <RunControls />
      </header>
      {fault && (
        <p className="embedded-fault" role="alert">
          This model cannot run. {fault}
        </p>
      )}
      <main className="workspace">
        <div className="workspace-centre">
          <div className="workspace-canvas">
            <Breadcrumb />
            <ReadOnlyCanvas />
          </div>
          <EdgePanel
            name="plots"
            edge="bottom"
            usual={Math.round(window.innerHeight * PLOTS_SHARE)}
            least={36}
            most={window.innerHeight}
          >
            <Boundary name="plot dock">
              <PlotDock />
            </Boundary>
          </EdgePanel>
        </div>
      </main>
      <NoticeList />
    </div>
  );
}

/** The page for the model in the address. Autosave is never started here. */
export async function embeddedPage(): Promise<ReactElement> {
  const { model, example, theme } = currentAddress();
  window.addEventListener('hashchange', () => location.reload());
  usePreferences.setState({ theme });
  try {
    replaceModel(await positioned(await linkedModel({ model, example })));
    return <EmbeddedView source={{ model, example }} />;
  } catch (error) {
    return (
      <main className="embedded-failure">
        <div role="alert">
          <h1>The model cannot be shown</h1>
          <p className="muted">{error instanceof Error ? error.message : String(error)}</p>
        </div>
      </main>
    );
  }
}
