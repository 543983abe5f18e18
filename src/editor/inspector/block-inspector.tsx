import type { ReactElement } from 'react';
import type { Fact } from '../../engine/block.ts';
import { contextOf, rateText, type CheckedBlock } from '../../engine/check/index.ts';
import type { Embedded } from '../../engine/embedded-data.ts';
import type { ModelBlock } from '../../engine/model/index.ts';
import type { ParamSpec } from '../../engine/params.ts';
import { specText } from '../../engine/signal-spec.ts';
import { scaled } from '../../numerics/rational.ts';
import { DataField } from '../data/data-fields.tsx';
import { rename, setParameters } from '../edits/properties.ts';
import { BlockThumbnail } from '../palette/block-thumbnail.tsx';
import { useCheckedBlock, useCheckStore } from '../store/check-store.ts';
import { DraftField } from '../widgets/draft-field.tsx';
import { Figure } from './figures/registry.tsx';
import { ParameterField } from './parameter-field.tsx';
import { Facts, Fold, HelpText, Section } from './sections.tsx';

function factsOf(checked: CheckedBlock, sampleRate: number): Fact[] {
  const context = contextOf(checked, sampleRate);
  if (!context) return [];
  const signals = [...Object.entries(context.inputs), ...Object.entries(context.outputs)];
  const rate =
    checked.outputRate && !checked.anyRate ? rateText(scaled(sampleRate, checked.outputRate)) : undefined;
  return [
    ...signals.map(([label, spec]) => ({ label, value: specText(spec) })),
    ...(rate ? [{ label: 'Rate', value: rate }] : []),
    ...(checked.definition?.report?.(context) ?? []),
  ];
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
  const { diagnostics, sampleRate } = useCheckStore((state) => state.checked);
  if (!checked) return undefined;
  const { definition, params, written } = checked;
  const faultsOf = (name: string): typeof diagnostics =>
    diagnostics.filter((fault) => fault.block === checked.id && fault.parameter === name);
  const isSet = (name: string): boolean => block.params?.[name] !== undefined;
  const shown = Object.entries(definition?.params ?? {}).filter(
    ([name, spec]) => (spec.visible?.(params) ?? true) || faultsOf(name).length > 0,
  );
  const [usual, advanced] = [
    shown.filter(([, spec]) => !spec.advanced),
    shown.filter(([, spec]) => spec.advanced),
  ];
  const unknown = Object.keys(block.params ?? {}).filter(
    (name) => !Object.hasOwn(definition?.params ?? {}, name),
  );
  const facts = factsOf(checked, sampleRate);

  const field = ([name, spec]: [string, ParamSpec]): ReactElement =>
    spec.kind === 'data' ? (
      <DataField
        key={name}
        block={block.id}
        name={name}
        samples={params[name] as Embedded | undefined}
        faults={faultsOf(name)}
      />
    ) : (
      <ParameterField
        key={name}
        name={name}
        spec={spec}
        written={written[name]}
        faults={faultsOf(name)}
        onChange={(value) => setParameters(block.id, { [name]: value })}
      />
    );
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
      </div>
      <Figure place="top" id={block.id} checked={checked} sampleRate={sampleRate} />
      {usual.length > 0 && <Section>{usual.map(field)}</Section>}
      {unknown.length > 0 && <UnknownParameters block={block} names={unknown} />}
      {advanced.length > 0 && (
        <Fold title="More settings" open={advanced.some(([name]) => isSet(name)) || undefined}>
          {advanced.map(field)}
        </Fold>
      )}
      {facts.length > 0 && (
        <Section title="Signals">
          <Facts facts={facts} />
        </Section>
      )}
      <Figure place="bottom" id={block.id} checked={checked} sampleRate={sampleRate} />
      {definition && (
        <Fold title="Help">
          <HelpText text={definition.help} />
        </Fold>
      )}
    </>
  );
}
