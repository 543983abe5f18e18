import { useEffect, useRef, type ReactElement } from 'react';
import { ALIGN_COMMANDS, ORIENT_COMMANDS } from '../commands/arrange-commands.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { isEnabled } from '../commands/command.ts';
import { useScene } from '../scene/scene-store.ts';
import { useCheckStore } from '../store/check-store.ts';
import { onlySelected, useSelection } from '../store/selection.ts';
import { engineId, useShownPath } from '../store/shown-diagram.ts';
import { groupCommand } from '../subsystems/commands.ts';
import { OwnParameters } from '../subsystems/own-parameters.tsx';
import { idAt } from '../subsystems/paths.ts';
import { BlockInspector } from './block-inspector.tsx';
import { CommandRow } from './command-row.tsx';
import './inspector.css';
import { ModelInspector } from './model-inspector.tsx';
import { useFocusRequest } from './open-inspector.ts';
import { Section } from './sections.tsx';
import { WireInspector } from './wire-inspector.tsx';

/** Inside a subsystem, its parameters come before the model's settings. */
function ShownSubsystem(): ReactElement | undefined {
  const { path } = useShownPath();
  const subsystem = useCheckStore(({ checked }) =>
    path.length > 0 ? checked.blocks.get(idAt(path)) : undefined,
  );
  return subsystem && <OwnParameters key={subsystem.id} subsystem={subsystem} />;
}

function Subject(): ReactElement {
  const selection = useSelection();
  const block = useScene(({ blocks }) => blocks.get(onlySelected('blocks', selection) ?? '')?.block);
  const wire = useScene(({ wires }) => wires.get(onlySelected('wires', selection) ?? ''));
  if (block) return <BlockInspector key={engineId(block.id)} block={block} />;
  if (wire) return <WireInspector key={wire.key} wire={wire} />;
  if (selection.blocks.size < 2)
    return (
      <>
        <ShownSubsystem />
        <ModelInspector />
      </>
    );
  return (
    <Section title={`${selection.blocks.size} blocks`}>
      {[ALIGN_COMMANDS, ORIENT_COMMANDS].map((commands, row) => (
        <div key={row}>
          {commands.map((command) => (
            <CommandButton key={command.id} command={command} disabled={!isEnabled(command)} />
          ))}
        </div>
      ))}
      <CommandRow commands={[groupCommand]} />
    </Section>
  );
}

function focusField(panel: HTMLElement, name: string | undefined): void {
  const fields = [...panel.querySelectorAll<HTMLInputElement>('[name]')];
  const field = fields.find((candidate) => name === undefined || candidate.name === name);
  field?.closest('details')?.setAttribute('open', '');
  field?.focus();
  if (field?.type === 'text') field.select();
}

export default function Inspector(): ReactElement {
  const panel = useRef<HTMLElement>(null);
  const subject = useSelection((selection) => onlySelected('blocks', selection));
  useEffect(() => void panel.current?.scrollTo(0, 0), [subject]);
  const { request } = useFocusRequest();
  useEffect(() => {
    if (!request || !panel.current) return;
    focusField(panel.current, request.field);
    useFocusRequest.setState({ request: undefined });
  }, [request]);
  return (
    <section ref={panel} className="inspector" aria-label="Inspector">
      <Subject />
    </section>
  );
}
