import { ChevronRight } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Fact } from '../../engine/block.ts';

export function Section({ title, children }: { title?: string; children: ReactNode }): ReactElement {
  return (
    <div className="inspector-section">
      {title && <h3 className="caption">{title}</h3>}
      {children}
    </div>
  );
}

/** `open` unfolds it, and only the user folds it again. */
export function Fold({
  title,
  open,
  children,
}: {
  title: string;
  open?: boolean;
  children: ReactNode;
}): ReactElement {
  const [wasOpened, setWasOpened] = useState(open);
  if (open && !wasOpened) setWasOpened(true);
  return (
    <details className="inspector-fold" open={wasOpened}>
      <summary className="caption">
        <ChevronRight aria-hidden />
        {title}
      </summary>
      <div className="inspector-fold-body">{children}</div>
    </details>
  );
}

export function Facts({ facts }: { facts: readonly Fact[] }): ReactElement {
  return (
    <dl className="facts">
      {facts.map(({ label, value }, index) => (
        <div key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** A declaration's help: blank lines part paragraphs, and backticks mark code. */
export function HelpText({ text }: { text: string }): ReactElement {
  return (
    <>
      {text.split(/\n\s*\n/).map((paragraph, index) => (
        <p key={index}>
          {paragraph
            .split('`')
            .map((part, place) => (place % 2 === 1 ? <code key={place}>{part}</code> : part))}
        </p>
      ))}
    </>
  );
}
