import { BookOpen, Play } from 'lucide-react';
import type { ReactElement } from 'react';
import type { BlockDefinition } from '../../engine/block.ts';
import { notifyFailure } from '../store/notices.ts';
import { Fold, HelpText } from './sections.tsx';

async function openExample(definition: BlockDefinition): Promise<void> {
  try {
    await (await import('./examples/open-example.ts')).openBlockExample(definition);
  } catch (error) {
    notifyFailure(`The example of ${definition.type} was not opened`, error);
  }
}

function unfoldHelp(button: HTMLElement): void {
  const summary = button.closest('.inspector')?.querySelector<HTMLElement>('.block-help summary');
  summary?.parentElement?.setAttribute('open', '');
  summary?.scrollIntoView({ block: 'start' });
  summary?.focus();
}

export function HelpLinks({ definition }: { definition: BlockDefinition }): ReactElement {
  return (
    <div className="help-links">
      <button onClick={({ currentTarget }) => unfoldHelp(currentTarget)}>
        <BookOpen aria-hidden />
        Help
      </button>
      <button
        title="Opens as a model of its own. Yours is kept."
        onClick={() => void openExample(definition)}
      >
        <Play aria-hidden />
        Open an example
      </button>
    </div>
  );
}

export function BlockHelp({
  definition: { help, params, aliases = [] },
}: {
  definition: BlockDefinition;
}): ReactElement {
  return (
    <div className="block-help">
      <Fold title="Help">
        <HelpText text={help} />
        {Object.entries(params).map(([name, spec]) => (
          <div key={name}>
            <strong>{spec.label}</strong> <code className="muted">{name}</code>
            <HelpText text={spec.help} />
          </div>
        ))}
        {aliases.length > 0 && (
          <div>
            <strong>In other tools</strong>
            {aliases.map(({ tool, name, how }, index) => (
              <p key={index}>
                {tool}: {name} {how && <span className="muted">({how})</span>}
              </p>
            ))}
          </div>
        )}
      </Fold>
    </div>
  );
}
