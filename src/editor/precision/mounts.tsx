// The little of the fixed-point tools that is in the first load.
import { Binary, X } from 'lucide-react';
import { lazy, type ReactElement } from 'react';
import { useOverride } from '../run/run-store.ts';
import { Boundary } from '../shell/boundary.tsx';
import { EdgePanel } from '../shell/edge-panel.tsx';
import { setOverride } from './commands.ts';
import './mounts.css';
import { usePanel } from './panel-store.ts';

const Panel = lazy(() => import('./panel.tsx'));
const LossLayer = lazy(() => import('./loss-layer.tsx'));

const PANEL_SHARE = 0.47;

export function PrecisionButton(): ReactElement {
  const isOpen = usePanel((state) => state.isOpen);
  return (
    <button
      className="button toggle"
      aria-pressed={isOpen}
      title="Choose fixed-point types, see what they lose, and find the fewest bits"
      onClick={() => usePanel.setState({ isOpen: !isOpen })}
    >
      <Binary aria-hidden />
      Fixed point
    </button>
  );
}

export function PrecisionPanel(): ReactElement | false {
  const usual = Math.round(window.innerHeight * PANEL_SHARE);
  return (
    usePanel((state) => state.isOpen) && (
      <EdgePanel name="tools" edge="bottom" usual={usual} least={120} most={window.innerHeight - 170}>
        <Boundary name="fixed-point panel">
          <Panel />
        </Boundary>
      </EdgePanel>
    )
  );
}

export function WireLosses(): ReactElement | false {
  return (
    usePanel(({ isOpen, tab }) => isOpen && tab === 'Compare') && (
      <Boundary name="wire colouring">
        <LossLayer />
      </Boundary>
    )
  );
}

/** Keeps an override in sight, since the wires' labels go on showing the model's own types. */
export function OverrideBadge(): ReactElement | undefined {
  const override = useOverride((state) => state.override);
  return (
    override && (
      <button
        className="override-badge"
        title="Go back to the model’s own types"
        onClick={() => setOverride(undefined)}
      >
        Types overridden: running in {override}
        <X aria-hidden />
      </button>
    )
  );
}
