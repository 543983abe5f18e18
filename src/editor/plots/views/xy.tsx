import { figureView } from '../figure-view.tsx';
import { xyFigure } from '../figures/plane.ts';

export const view = figureView('xy', xyFigure);
