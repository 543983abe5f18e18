import type { ReactElement } from 'react';
import { Boundary } from '../shell/boundary.tsx';
import type { Instrument } from './instrument.ts';
import type { InstrumentView } from './view.ts';

const modules = import.meta.glob<InstrumentView>('./views/*.tsx', { eager: true, import: 'view' });
const VIEWS = new Map(Object.values(modules).map(({ kind, View }) => [kind, View]));

/** Each instrument in its view. plotly.js loads with this file, once there is something to draw. */
export default function Cards({ instruments }: { instruments: readonly Instrument[] }): ReactElement[] {
  return instruments.map((instrument) => {
    const View = VIEWS.get(instrument.kind) ?? VIEWS.get('signal');
    return (
      <Boundary key={`${instrument.kind} ${instrument.id}`} name={`plot of ${instrument.title}`}>
        {View && <View instrument={instrument} />}
      </Boundary>
    );
  });
}
