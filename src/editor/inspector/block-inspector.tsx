import type { ReactElement } from 'react';
import type { Fact } from '../../engine/block.ts';
import { contextOf, rateText, type CheckedBlock } from '../../engine/check/index.ts';
import type { ModelBlock } from '../../engine/model/index.ts';
import { specText } from '../../engine/signal-spec.ts';
import { scaled } from '../../numerics/rational.ts';
import { rename, setParameters } from '../edits/properties.ts';
import { BlockThumbnail } from '../palette/block-thumbnail.tsx';
import { useCheckedBlock, useCheckStore } from '../store/check-store.ts';
import { enterCommand, libraryCommand, ungroupCommand } from '../subsystems/commands.ts';
import { ownParameters } from '../subsystems/names.ts';
import { OwnParameters } from '../subsystems/own-parameters.tsx';
import { DraftField } from '../widgets/draft-field.tsx';
import { BlockHelp, HelpLinks } from './block-help.tsx';
import { CommandRow } from './command-row.tsx';
import { Figure } from './figures/registry.tsx';
import { Facts, Section } from './sections.tsx';
import { Settings } from './settings.tsx';

function factsOf(checked: CheckedBlock, sampleRate: number): { facts: Fact[]; pinned: readonly Fact[] } {
  const context = contextOf(checked, sampleRate);
  if (!context) return { facts: [], pinned: [] };
  const signals = [...Object.entries(context.inputs), ...Object.entries(context.outputs)];
  const rate =
    checked.outputRate && !checked.anyRate ? rateText(scaled(sampleRate, checked.outputRate)) : undefined;
  const report = checked.definition?.report?.(context) ?? [];
  // A hardware block has a screenful of settings, and its timing is what they are chosen by.
  const isPinned = checked.definition?.category === 'Hardware';
  const facts = [
    ...signals.map(([label, spec]) => ({ label, value: specText(spec) })),
    ...(rate ? [{ label: 'Rate', value: rate }] : []),
    ...(isPinned ? [] : report),
  ];
  return { facts, pinned: isPinned ? report : [] };
}

/** Parameters that the block does not declare stay in the file until the user removes them. */
function UnknownParameters({ block, names }: { block: ModelBlock; names: readonly string[] }): ReactElement {
  return (
    <Section title="Unknown parameters">
      {names.map((name) => (
        <div key={name} className="unknown-parameter">
          <code>
            {name} = {JSON.stringify(block.params?.[name])}
          </code>
          <button
            className="button outlined"
            aria-label={`Remove ${name}`}
            onClick={() => setParameters(block.id, { [name]: undefined })}
          >
            Remove
          </button>
        </div>
      ))}
    </Section>
  );
}

export function BlockInspector({ block }: { block: ModelBlock }): ReactElement | undefined {
  const checked = useCheckedBlock(block.id);
  const sampleRate = useCheckStore((state) => state.checked.sampleRate);
  if (!checked) return undefined;
  const { definition, innerScope } = checked;
  const undeclared = ownParameters(block).map(([name]) => name);
  const { facts, pinned } = factsOf(checked, sampleRate);
  return (
    <>
      <div className="inspector-header">
        {definition && <BlockThumbnail definition={definition} />}
        <DraftField
          className="input inspector-name"
          aria-label="Name"
          value={block.id}
          onCommit={(name) => rename(block.id, name)}
        />
        <p className="muted">
          <strong>{block.type}.</strong>{' '}
          {definition?.summary ?? 'This version of Sigloom has no such block. It is saved as it came.'}
        </p>
        {definition && <HelpLinks definition={definition} />}
      </div>
      <Figure place="top" id={block.id} checked={checked} sampleRate={sampleRate} />
      {innerScope && (
        <Section>
          <CommandRow commands={[enterCommand, ungroupCommand, libraryCommand]} />
        </Section>
      )}
      {innerScope && <OwnParameters subsystem={checked} />}
      <Settings block={block} checked={checked} />
      {!innerScope && undeclared.length > 0 && <UnknownParameters block={block} names={undeclared} />}
      {pinned.length > 0 && (
        <div className="inspector-section inspector-report">
          <Facts facts={pinned} />
        </div>
      )}
      {facts.length > 0 && (
        <Section title="Signals">
          <Facts facts={facts} />
        </Section>
      )}
      <Figure place="bottom" id={block.id} checked={checked} sampleRate={sampleRate} />
      {definition && <BlockHelp definition={definition} />}
    </>
  );
}
