import { figureView } from '../figure-view.tsx';
import { histogramFigure } from '../figures/histogram.ts';

export const view = figureView('histogram', histogramFigure);
