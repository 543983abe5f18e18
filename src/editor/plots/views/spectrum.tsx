import { figureView } from '../figure-view.tsx';
import { spectrumFigure } from '../figures/spectrum.ts';

export const view = figureView('spectrum', spectrumFigure);
