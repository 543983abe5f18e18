import { Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { loadAllBlocks } from '../store/block-library.ts';
import { useCheckStore } from '../store/check-store.ts';
import { notifyFailure } from '../store/notices.ts';
import { applyFix } from './apply-fix.ts';
import type { Fix } from './fix.ts';
import { fixesFor } from './fixes-for.ts';
import './fixes.css';

async function run(fix: Fix): Promise<void> {
  try {
    await loadAllBlocks();
    applyFix(fix);
  } catch (error) {
    notifyFailure(`“${fix.label}” failed`, error);
  }
}

export default function FixButtons({ fault }: { fault: Diagnostic }): ReactElement | false {
  const { model, checked } = useCheckStore();
  const fixes = fixesFor(fault, model, checked);
  return (
    fixes.length > 0 && (
      <div className="fixes">
        {fixes.map((fix) => (
          <button key={fix.label} className="button outlined" onClick={() => void run(fix)}>
            <Wrench aria-hidden />
            {fix.label}
          </button>
        ))}
      </div>
    )
  );
}
