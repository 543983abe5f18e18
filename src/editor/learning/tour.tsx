import { useLayoutEffect, useState, type CSSProperties, type ReactElement } from 'react';
import { keysText } from '../commands/keys.ts';
import { closeOverlay, showOverlay } from '../store/overlay.ts';
import { Modal } from '../widgets/dialog.tsx';
import { Gallery } from './gallery.tsx';
import './tour.css';

interface Stop {
  readonly selector: string;
  readonly title: string;
  readonly text: string;
}

const STOPS: readonly Stop[] = [
  {
    selector: '#palette',
    title: 'Add blocks',
    text: 'Drag a block onto the canvas. Or double-click the canvas and type its name; Simulink and Xcos names work too.',
  },
  {
    selector: '.workspace-canvas',
    title: 'Wire them up',
    text: 'Drag from an output to an input. Each wire shows its data type, and clicking a wire plots it.',
  },
  {
    selector: '#inspector',
    title: 'Set them',
    text: 'Select a block to change its parameters, type, rounding and overflow. With nothing selected, you set the sample rate and the names that parameters can use.',
  },
  {
    selector: '#plots',
    title: 'See the result',
    text: `A quick model runs after every edit. Run a long one with ${keysText('Mod+Enter')}. Drag on a plot to zoom in.`,
  },
  {
    selector: '.menu-bar',
    title: 'Go on from here',
    text: `Your work is kept in this browser, and File saves or shares it. ${keysText('Mod+K')} finds any command, and Lessons has a whole course.`,
  },
];

const CARD = { width: 320, height: 190, gap: 12 };

/** Beside the area where there is room, and otherwise inside it. */
function cardPlace(area: DOMRect): CSSProperties {
  const { width, height, gap } = CARD;
  const within = (value: number, size: number, room: number): number =>
    Math.max(gap, Math.min(value, room - size - gap));
  const isSidePanel = area.width < innerWidth / 3 && area.height > area.width;
  const beside = area.left < innerWidth / 2 ? area.right + gap : area.left - width - gap;
  const aboveOrBelow = area.top > innerHeight / 2 ? area.top - height - gap : area.bottom + gap;
  return {
    width,
    left: within(isSidePanel ? beside : area.left + (area.width - width) / 2, width, innerWidth),
    top: within(isSidePanel ? area.top + 4 * gap : aboveOrBelow, height, innerHeight),
  };
}

export function Tour(): ReactElement | undefined {
  // A panel that the user has hidden is left out.
  const [stops] = useState(() => STOPS.filter(({ selector }) => document.querySelector(selector)));
  const [index, setIndex] = useState(0);
  const [area, setArea] = useState<DOMRect>();
  const { selector, title, text } = stops[index];
  useLayoutEffect(() => {
    const measure = (): void => setArea(document.querySelector(selector)?.getBoundingClientRect());
    measure();
    window.addEventListener('resize', measure);
    return () => window.removeEventListener('resize', measure);
  }, [selector]);
  const isLast = index === stops.length - 1;
  return (
    area && (
      <>
        <div
          className="tour-spotlight"
          style={{ left: area.left, top: area.top, width: area.width, height: area.height }}
        />
        <Modal label="Tour" className="tour" style={cardPlace(area)}>
          <div className="tour-card">
            <div aria-live="polite">
              <h2>{title}</h2>
              <p>{text}</p>
            </div>
            <div className="tour-buttons">
              <button
                className="button primary"
                onClick={() => (isLast ? showOverlay(<Gallery />) : setIndex(index + 1))}
              >
                {isLast ? 'Open the lessons' : 'Next'}
              </button>
              <button className="button" onClick={closeOverlay}>
                {isLast ? 'Done' : 'Skip'}
              </button>
              <span className="muted">
                {index + 1} of {stops.length}
              </span>
            </div>
          </div>
        </Modal>
      </>
    )
  );
}
