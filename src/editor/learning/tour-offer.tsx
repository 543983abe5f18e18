import { Compass, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { runCommand } from '../commands/command.ts';
import { usePreferences } from '../store/preferences.ts';
import { takeTour } from './commands.tsx';

/** Waits in the minimap's corner until it is taken or turned down, so that it never stands in a newcomer's way. */
export function TourOffer(): ReactElement | false {
  return (
    usePreferences(({ offerTour, showMinimap }) => offerTour && !showMinimap) && (
      <div className="canvas-tools tour-offer" role="group" aria-label="Tour">
        <button className="button" onClick={() => void runCommand(takeTour)}>
          <Compass aria-hidden /> New here? Take the tour
        </button>
        <button
          className="button icon"
          aria-label="No tour"
          title="No tour"
          onClick={() => usePreferences.setState({ offerTour: false })}
        >
          <X aria-hidden />
        </button>
      </div>
    )
  );
}
