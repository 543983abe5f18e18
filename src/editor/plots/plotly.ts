import type * as PlotlyTypes from 'plotly.js';
import bar from 'plotly.js/lib/bar';
import core from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';

/** Only the SVG traces that we use: WebGL contexts run out after a few plots. */
export const Plotly = core as unknown as typeof PlotlyTypes;

Plotly.register([bar, heatmap]);
