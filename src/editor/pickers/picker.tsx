import { Command } from 'cmdk';
import { useState, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Point } from '../geometry/plane.ts';
import { closeOverlay } from '../store/overlay.ts';
import { Modal } from '../widgets/dialog.tsx';
import './picker.css';

const MOST_CHOICES = 60;
const SIZE_AT_POINT = { width: 340, height: 320 };

export interface Choice {
  readonly key: string;
  readonly label: string;
  readonly detail?: string;
  readonly icon?: ReactNode;
  /** Shown at the right, such as a shortcut. */
  readonly aside?: string;
  run(): void;
}

interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly initialQuery?: string;
  /** A place in the window to open at, in place of the top middle. */
  readonly at?: Point;
  choices(query: string): readonly Choice[];
}

/** The choices that have every word of a query, those whose label starts with it first. */
export function matching(choices: readonly Choice[], query: string): Choice[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const rank = ({ label }: Choice): number => {
    const text = label.toLowerCase();
    const places = words.map((word) => text.indexOf(word));
    if (text === wanted) return 0;
    if (text.startsWith(wanted)) return 1;
    return places.every((place, index) => place >= (places[index - 1] ?? 0)) ? 2 : 3;
  };
  return choices
    .filter(({ label, detail = '' }) =>
      words.every((word) => `${label} ${detail}`.toLowerCase().includes(word)),
    )
    .sort((a, b) => rank(a) - rank(b));
}

function placedAt({ x, y }: Point): CSSProperties {
  const { width, height } = SIZE_AT_POINT;
  return {
    margin: 0,
    width,
    maxHeight: height,
    left: Math.max(8, Math.min(x, window.innerWidth - width - 8)),
    top: Math.max(8, Math.min(y - 18, window.innerHeight - height - 8)),
  };
}

/** A search field over a list of things to do. */
export function Picker({ label, placeholder, initialQuery = '', at, choices }: Props): ReactElement {
  const [query, setQuery] = useState(initialQuery);
  const [marked, setMarked] = useState<string>();
  const found = choices(query).slice(0, MOST_CHOICES);
  const current = found.find(({ key }) => key === marked) ?? found.at(0);
  const choose = (choice?: Choice): void => {
    if (!choice) return;
    // The dialog must be gone before the choice moves the focus.
    flushSync(closeOverlay);
    choice.run();
  };
  return (
    <Modal label={label} className="picker" style={at && placedAt(at)}>
      <Command
        label={label}
        shouldFilter={false}
        loop
        vimBindings={false}
        value={current?.key ?? ''}
        onValueChange={setMarked}
      >
        <Command.Input
          placeholder={placeholder}
          value={query}
          onValueChange={(text) => {
            setQuery(text);
            setMarked(undefined);
          }}
          onFocus={({ target }) => target.setSelectionRange(target.value.length, target.value.length)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
            event.preventDefault();
            choose(current);
          }}
        />
        <Command.List label={label}>
          {found.map((choice) => (
            <Command.Item key={choice.key} value={choice.key} onSelect={() => choose(choice)}>
              {choice.icon}
              <span className="picker-label">{choice.label}</span>
              <span className="picker-detail">{choice.detail}</span>
              {choice.aside && <kbd>{choice.aside}</kbd>}
            </Command.Item>
          ))}
        </Command.List>
        {found.length === 0 && <p className="picker-empty muted">Nothing matches.</p>}
      </Command>
    </Modal>
  );
}
