import { type ReactElement, type ReactNode, useEffect, useMemo } from 'react';
import { changePlot } from '../plots/dock-store.ts';
import type { FigureBuilder } from '../plots/figure.ts';
import { Plot } from '../plots/plot.tsx';

interface Props {
  readonly id: string;
  readonly title: string;
  /** A zoom lasts until this changes. */
  readonly subject: unknown;
  readonly build: FigureBuilder;
  readonly isStale: boolean;
  readonly tools?: ReactNode;
}

/** A plot like the dock's, of something that no instrument recorded. Its figure must give its own `csv`. */
export function ToolPlot({ id, title, subject, ...rest }: Props): ReactElement {
  const instrument = useMemo(
    () => ({ id, title, block: '', kind: 'tool', params: {}, signals: [] }),
    [id, title],
  );
  useEffect(() => changePlot(id, { zoom: {} }), [id, subject]);
  return <Plot instrument={instrument} {...rest} />;
}
