import type { ReactElement } from 'react';
import { OVERRIDES } from '../../engine/precision/override.ts';
import { useOverride } from '../run/run-store.ts';
import { setOverride } from './commands.ts';
import { Placeholder } from './parts.tsx';

export function OverrideTab(): ReactElement {
  const override = useOverride((state) => state.override);
  return (
    <Placeholder title="Is it the algorithm, or its types?">
      <p>
        Run the whole model in floating point without changing it, and look at the plots. Blocks that wrap on
        purpose or work on bits keep their types.
      </p>
      <div className="precision-actions">
        {[...OVERRIDES, undefined].map((kind) => (
          <button
            key={kind ?? ''}
            className="button outlined toggle"
            aria-pressed={kind === override}
            onClick={() => setOverride(kind)}
          >
            Run in {kind ?? 'the model’s own types'}
          </button>
        ))}
      </div>
    </Placeholder>
  );
}
