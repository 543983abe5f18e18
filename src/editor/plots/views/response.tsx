import { figureView } from '../figure-view.tsx';
import { responseFigure } from '../figures/response.ts';

export const view = figureView('response', responseFigure);
