import { lazy, type ReactElement } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Canvas } from '../canvas/canvas.tsx';
import { Palette } from '../palette/palette.tsx';
import { ProblemList } from '../problems/problem-list.tsx';
import { usePreferences } from '../store/preferences.ts';
import { Boundary } from './boundary.tsx';

const PlotDock = lazy(() => import('../plots/plot-dock.tsx'));
const Inspector = lazy(() => import('../inspector/inspector.tsx'));

function Centre(): ReactElement {
  return (
    <Group orientation="vertical">
      <Panel id="canvas" minSize={120}>
        <Boundary name="canvas">
          <Canvas />
        </Boundary>
      </Panel>
      <Separator className="splitter" aria-label="Resize the plots" />
      <Panel id="plots" defaultSize="38%" minSize={120} collapsible>
        <Boundary name="plot dock">
          <PlotDock />
        </Boundary>
      </Panel>
    </Group>
  );
}

export function Workspace(): ReactElement {
  const { showPalette, showInspector } = usePreferences();
  return (
    <main className="workspace">
      <Group>
        {showPalette && (
          <>
            <Panel
              id="palette"
              defaultSize={200}
              minSize={150}
              maxSize={400}
              groupResizeBehavior="preserve-pixel-size"
            >
              <Palette />
            </Panel>
            <Separator className="splitter" aria-label="Resize the palette" />
          </>
        )}
        <Panel id="centre" minSize={240}>
          <Centre />
        </Panel>
        {showInspector && (
          <>
            <Separator className="splitter" aria-label="Resize the inspector" />
            <Panel
              id="inspector"
              defaultSize={272}
              minSize={220}
              maxSize={640}
              groupResizeBehavior="preserve-pixel-size"
            >
              <div className="side-panel">
                <div className="side-panel-main">
                  <Boundary name="inspector">
                    <Inspector />
                  </Boundary>
                </div>
                <ProblemList />
              </div>
            </Panel>
          </>
        )}
      </Group>
    </main>
  );
}
