import { lazy, type ReactElement } from 'react';

import { Canvas } from '../canvas/canvas.tsx';
import { Palette } from '../palette/palette.tsx';
import { OverrideBadge } from '../precision/mounts.tsx';
import { usePanel } from '../precision/panel-store.ts';
import { ProblemList } from '../problems/problem-list.tsx';
import { usePreferences } from '../store/preferences.ts';
import { Breadcrumb } from '../subsystems/breadcrumb.tsx';
import { Boundary } from './boundary.tsx';
import { EdgePanel } from './edge-panel.tsx';

const PlotDock = lazy(() => import('../plots/plot-dock.tsx'));
const Inspector = lazy(() => import('../inspector/inspector.tsx'));

const PLOTS_SHARE = 0.36;

export function Workspace(): ReactElement {
  const { showPalette, showInspector } = usePreferences();
  const showPlots = usePanel(({ isOpen }) => !isOpen);
  return (
    <main className="workspace">
      {showPalette && (
        <EdgePanel name="palette" edge="left" usual={200} least={140} most={400}>
          <Palette />
        </EdgePanel>
      )}
      <div className="workspace-centre">
        <div className="workspace-canvas">
          <Breadcrumb />
          <Boundary name="canvas">
            <Canvas />
          </Boundary>
          <OverrideBadge />
        </div>
        {showPlots && (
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
        )}
      </div>
      {showInspector && (
        <EdgePanel name="inspector" edge="right" usual={272} least={220} most={640}>
          <div className="side-panel">
            <div className="side-panel-main">
              <Boundary name="inspector">
                <Inspector />
              </Boundary>
            </div>
            <ProblemList />
          </div>
        </EdgePanel>
      )}
    </main>
  );
}
