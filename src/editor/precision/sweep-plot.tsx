import { type ReactElement, useCallback } from 'react';
import { type Measure, MEASURES } from '../../engine/precision/sweep-point.ts';
import { sweepColumns } from '../../engine/precision/sweep.ts';
import { csvTable } from '../../formats/csv-writer.ts';
import {
  countText,
  type Figure,
  type FigureBuilder,
  type FigureContext,
  type Trace,
} from '../plots/figure.ts';
import { ToolPlot } from './tool-plot.tsx';
import type { SweptPoints } from './tools.ts';

/** Positive values that span more than this ratio get a logarithmic axis. */
const WIDE_RATIO = 200;
const MOST_MARKERS = 200;

function isWide(values: readonly number[]): boolean {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), Infinity);
  return least > 0 && finite.some((value) => value > WIDE_RATIO * least);
}

function sweepFigure({ variable, points }: SweptPoints, measure: Measure, { colour }: FigureContext): Figure {
  const x = points.map(({ value }) => value);
  const columns = sweepColumns(points, measure);
  const traces = columns.map(({ name, values }, i): Trace => ({
    type: 'scatter',
    mode: x.length > MOST_MARKERS ? 'lines' : 'lines+markers',
    name,
    x,
    y: values.map((value) => (Number.isFinite(value) ? value : NaN)),
    line: { color: colour(i), width: 1.5 },
    marker: { color: colour(i), size: 6 },
  }));
  const all = columns.flatMap(({ values }) => values);
  const failed = points.filter(({ errors }) => errors);
  const exact = measure === 'sqnr' ? all.filter((value) => value === Infinity).length : 0;
  return {
    traces,
    x: { title: variable },
    y: [{ title: MEASURES[measure], isLogarithmic: measure === 'max-error' && isWide(all) }],
    legend: columns.map(({ name }, i) => ({ name, colour: colour(i) })),
    notes: [
      ...(exact > 0
        ? [
            `Not drawn: ${countText(exact, 'point')} with no error at all, as in a model that is still in double.`,
          ]
        : []),
      ...failed
        .slice(0, 1)
        .map(
          ({ value, errors = [] }) =>
            `${countText(failed.length, 'value')} did not run. With ${variable} = ${value}: ${errors[0].message}`,
        ),
    ],
    csv: () => [csvTable([{ name: variable, values: x }, ...columns])],
  };
}

export default function SweepPlot({
  swept,
  measure,
  isStale,
}: {
  swept: SweptPoints;
  measure: Measure;
  isStale: boolean;
}): ReactElement {
  const build = useCallback<FigureBuilder>(
    (context) => sweepFigure(swept, measure, context),
    [swept, measure],
  );
  return (
    <ToolPlot
      id="fixed-point sweep"
      title={`${MEASURES[measure]} against ${swept.variable}`}
      subject={build}
      build={build}
      isStale={isStale}
    />
  );
}
