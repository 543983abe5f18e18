import { figureView } from '../figure-view.tsx';
import { rootsFigure } from '../figures/roots.ts';

export const view = figureView('roots', rootsFigure);
