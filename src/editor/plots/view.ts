import type { ComponentType } from 'react';
import type { Instrument } from './instrument.ts';

export interface ViewProps<Params = unknown> {
  readonly instrument: Instrument<Params>;
}

/** How the dock draws one kind of instrument. Each file in views/ exports one as `view`. */
export interface InstrumentView {
  readonly kind: string;
  readonly View: ComponentType<ViewProps>;
}

/** `Params` are those of the blocks that declare this kind. */
export function defineView<Params>(kind: string, View: ComponentType<ViewProps<Params>>): InstrumentView {
  return { kind, View: View as ComponentType<ViewProps> };
}
