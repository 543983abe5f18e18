import { figureView } from '../figure-view.tsx';
import { spectrogramFigure } from '../figures/spectrogram.ts';

export const view = figureView('spectrogram', spectrogramFigure);
