import { figureView } from '../figure-view.tsx';
import { timeFigure } from '../time-figure.ts';

export const view = figureView('scope', timeFigure);
