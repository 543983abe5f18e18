import { figureView } from '../figure-view.tsx';
import { timeFigure } from '../time-figure.ts';

/** An Output block or a probed wire, which has no settings for its plot. */
export const view = figureView('signal', (signals, _, context) =>
  timeFigure(signals, { style: signals[0].spec.type.kind === 'boolean' ? 'stair' : 'line' }, context),
);
