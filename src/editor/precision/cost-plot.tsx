import { type ReactElement, useCallback } from 'react';
import { type CostPoint, NEIGHBOUR_BITS, type OptimizeProgress } from '../../engine/precision/optimize.ts';
import { csvTable } from '../../formats/csv-writer.ts';
import type { Figure, FigureBuilder, FigureContext, Trace } from '../plots/figure.ts';
import { ToolPlot } from './tool-plot.tsx';

function costFigure(
  { front, uniformCurve, best, target, words }: OptimizeProgress,
  { colour }: FigureContext,
): Figure {
  const measure: keyof CostPoint = target.sqnr === undefined ? 'largestError' : 'sqnr';
  // Trials far from the choice, such as those with ample words, would squeeze the rest into a corner.
  const [least, most] = [
    best ? best.bits - NEIGHBOUR_BITS * words : 0,
    uniformCurve.at(-1)?.bits ?? Infinity,
  ];
  const isDrawable = (point: CostPoint): boolean =>
    Number.isFinite(point[measure]) &&
    point[measure] > 0 &&
    point.bits >= least &&
    point.bits <= Math.max(most, best?.bits ?? 0);
  const curves = [
    { name: 'one length', points: uniformCurve, colour: colour(7), size: 4 },
    { name: 'searched', points: front, colour: colour(0), size: 5 },
    { name: 'chosen', points: best ? [best] : [], colour: colour(1), size: 11 },
  ].map((curve) => ({ ...curve, points: curve.points.filter(isDrawable) }));
  const traces = curves.map(({ name, points, colour: color, size }): Trace => ({
    type: 'scatter',
    mode: 'lines+markers',
    name,
    x: points.map(({ bits }) => bits),
    y: points.map((point) => point[measure]),
    line: { color, width: 1.5 },
    marker: { color, size },
  }));
  const bits = curves.flatMap(({ points }) => points.map((point) => point.bits));
  const level = target.sqnr ?? target.maxError ?? 0;
  const goal: Trace = {
    type: 'scatter',
    mode: 'lines',
    name: 'target',
    x: bits.length > 0 ? [Math.min(...bits) - 1, Math.max(...bits) + 1] : [],
    y: [level, level],
    line: { color: colour(2), width: 1, dash: 'dash' },
  };
  const all = [...front, ...uniformCurve];
  return {
    traces: [goal, ...traces],
    x: { title: 'Total bits' },
    y: [measure === 'sqnr' ? { title: 'SQNR (dB)' } : { title: 'Largest error', isLogarithmic: true }],
    legend: [...curves, { name: 'target', colour: colour(2) }],
    csv: () => [
      csvTable([
        ...(['bits', 'sqnr', 'largestError'] as const).map((name) => ({
          name,
          values: all.map((point) => point[name]),
        })),
        { name: 'oneLength', values: all.map((_, i) => Number(i >= front.length)) },
      ]),
    ],
  };
}

export default function CostPlot({ progress }: { progress: OptimizeProgress }): ReactElement {
  const build = useCallback<FigureBuilder>((context) => costFigure(progress, context), [progress]);
  return (
    <ToolPlot
      id="fixed-point cost"
      title="Accuracy and cost"
      subject={JSON.stringify(progress.target)}
      build={build}
      isStale={false}
    />
  );
}
