import { ScanSearch } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import type { LossRow } from '../../engine/precision/compare.ts';
import type { FigureBuilder } from '../plots/figure.ts';
import { tracing } from './jobs.ts';
import { Failure } from './parts.tsx';
import { ToolPlot } from './tool-plot.tsx';
import { traceFigure } from './trace-figure.ts';

export default function TracePlot({
  row,
  isStale,
}: {
  row: LossRow;
  isStale: boolean;
}): ReactElement | undefined {
  const { status, result, failure } = tracing.use();
  const [isCloseUp, setCloseUp] = useState(true);
  const [part, setPart] = useState<'re' | 'im'>('re');
  useEffect(() => {
    if (!isStale)
      tracing.start(({ tools, model }) => tools.traces(model, { block: row.block, port: row.name }));
  }, [row, isStale]);
  const build = useMemo<FigureBuilder | undefined>(
    () => result && ((context) => traceFigure(result, part, isCloseUp, context)),
    [result, part, isCloseUp],
  );
  if (failure) return <Failure {...failure} />;
  if (!result || !build) return undefined;
  const { block, port, spec } = result[0].channel;
  const title = port === 'out' ? block : `${block} ${port}`;
  const tools = (
    <>
      {spec.complex && (
        <button
          className="button icon"
          title="The part that is drawn. Click for the other."
          onClick={() => setPart(part === 're' ? 'im' : 're')}
        >
          {part === 're' ? 'Re' : 'Im'}
        </button>
      )}
      <button
        className="button icon toggle"
        aria-label="Close up on the largest error"
        aria-pressed={isCloseUp}
        title={
          isCloseUp
            ? 'This is the stretch with the largest error. Click for the whole run.'
            : 'Close up on the largest error'
        }
        onClick={() => setCloseUp(!isCloseUp)}
      >
        <ScanSearch aria-hidden />
      </button>
    </>
  );
  return (
    <ToolPlot
      id="fixed-point traces"
      title={title}
      subject={`${title} ${isCloseUp}`}
      build={build}
      isStale={isStale || status === 'running'}
      tools={tools}
    />
  );
}
