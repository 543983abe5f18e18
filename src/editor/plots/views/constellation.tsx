import { figureView } from '../figure-view.tsx';
import { constellationFigure } from '../figures/plane.ts';

export const view = figureView('constellation', constellationFigure);
