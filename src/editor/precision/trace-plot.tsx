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
  useEffect(() => {
    if (!isStale)
      tracing.start(({ tools, model }) => tools.traces(model, { block: row.block, port: row.name }));
  }, [row, isStale]);
  const build = useMemo<FigureBuilder | undefined>(
    () => result && ((context) => traceFigure(result, isCloseUp, context)),
    [result, isCloseUp],
  );
  if (failure) return <Failure {...failure} />;
  if (!result || !build) return undefined;
  const { block, port } = result[0].channel;
  const title = port === 'out' ? block : `${block} ${port}`;
  const tools = (
    <button
      className="button toggle small"
      aria-pressed={isCloseUp}
      title="Close up on the largest error, or show the whole run"
      onClick={() => setCloseUp(!isCloseUp)}
    >
      Worst stretch
    </button>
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
