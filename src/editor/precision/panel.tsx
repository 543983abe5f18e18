import { LoaderCircle, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactElement } from 'react';
import '../plots/plots.css';
import { CompareTab } from './compare-tab.tsx';
import { comparing, optimizing, proposing, sweeping } from './jobs.ts';
import { OptimizeTab } from './optimize-tab.tsx';
import { OverrideTab } from './override-tab.tsx';
import { closePanel, showTab, type Tab, TABS, usePanel } from './panel-store.ts';
import './panel.css';
import './tables.css';
import { ProposeTab } from './propose-tab.tsx';
import { SweepTab } from './sweep-tab.tsx';

const VIEWS: Record<Tab, () => ReactElement> = {
  Propose: ProposeTab,
  Compare: CompareTab,
  Optimize: OptimizeTab,
  Sweep: SweepTab,
  Override: OverrideTab,
};
/** The first tabs are the steps from double to fixed point, and are numbered. */
const STEPS = 3;

const isRunning = ({ status }: { status: string }): boolean => status === 'running';

export default function Panel(): ReactElement {
  const tab = usePanel((state) => state.tab);
  const busy: Partial<Record<Tab, boolean>> = {
    Propose: proposing.use(isRunning),
    Compare: comparing.use(isRunning),
    Optimize: optimizing.use(isRunning),
    Sweep: sweeping.use(isRunning),
  };
  const View = VIEWS[tab];
  return (
    <Tabs.Root asChild value={tab} onValueChange={(value) => showTab(value as Tab)}>
      <section className="dock precision" aria-label="Fixed point">
        <header>
          <h2 className="caption">Fixed point</h2>
          <Tabs.List className="precision-tabs" aria-label="Tools">
            {TABS.map((name, index) => (
              <Tabs.Trigger key={name} value={name} className={index === STEPS ? 'apart' : undefined}>
                {busy[name] ? (
                  <LoaderCircle className="spinner" aria-hidden />
                ) : (
                  index < STEPS && <i aria-hidden>{index + 1}</i>
                )}
                {name}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <button className="button" onClick={closePanel}>
            Back to the plots
            <X aria-hidden />
          </button>
        </header>
        <Tabs.Content value={tab} className="precision-body" tabIndex={-1} aria-busy={busy[tab] ?? false}>
          <View />
        </Tabs.Content>
      </section>
    </Tabs.Root>
  );
}
