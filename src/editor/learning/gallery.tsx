import { useState, type MouseEvent, type ReactElement } from 'react';
import { exampleName, openExample } from '../documents/examples.ts';
import { closeOverlay } from '../store/overlay.ts';
import { useTheme } from '../theme/theme.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { type Example, shelves } from './catalogue.ts';
import './gallery.css';

/** A real link, so that a teacher can copy its address or open it in another tab. */
function Card({ file, name, description, lesson }: Example): ReactElement {
  const { theme } = useTheme();
  const address = encodeURIComponent(exampleName(file));
  const open = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    closeOverlay();
    void openExample(file);
  };
  return (
    <a className="gallery-card" href={`#example=${address}`} onClick={open}>
      <img src={`./thumbnails/${address}-${theme}.webp`} alt="" loading="lazy" />
      <strong>
        {lesson && <span className="gallery-number">{lesson.number}</span>}{' '}
        <span className="gallery-name">{name}</span>
      </strong>
      <span className="gallery-description muted" title={description}>
        {description}
      </span>
    </a>
  );
}

export function Gallery(): ReactElement {
  const [query, setQuery] = useState('');
  const words = query.toLowerCase().split(/\s+/);
  const matches = ({ name, description = '', lesson }: Example): boolean =>
    words.every((word) => `${name} ${description} ${lesson?.topic ?? ''}`.toLowerCase().includes(word));
  const shown = shelves()
    .map(([topic, examples]) => ({ topic, examples: examples.filter(matches) }))
    .filter(({ examples }) => examples.length > 0);
  return (
    <Dialog title="Lessons and examples">
      <div className="gallery">
        <input
          className="input"
          type="search"
          aria-label="Search lessons"
          placeholder="Search lessons"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        {shown.map(({ topic, examples }) => (
          <section key={topic} aria-label={topic}>
            <h3 className="caption">{topic}</h3>
            <div className="gallery-shelf">
              {examples.map((example) => (
                <Card key={example.file} {...example} />
              ))}
            </div>
          </section>
        ))}
        {shown.length === 0 && <p className="muted">Nothing matches “{query}”.</p>}
      </div>
    </Dialog>
  );
}
