import { figureView } from '../figure-view.tsx';
import { eyeFigure } from '../figures/eye.ts';

export const view = figureView('eye', eyeFigure);
