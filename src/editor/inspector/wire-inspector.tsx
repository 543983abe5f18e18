import type { ReactElement } from 'react';
import { rateText } from '../../engine/check/index.ts';
import { parseEndpoint } from '../../engine/model/index.ts';
import { specText } from '../../engine/signal-spec.ts';
import { scaled } from '../../numerics/rational.ts';
import { nameWire } from '../edits/wiring.ts';
import { ProbeStatus } from '../probes/probe-status.tsx';
import { useScene } from '../scene/scene-store.ts';
import { netName, type SceneWire } from '../scene/scene.ts';
import { useCheckedBlock, useCheckStore } from '../store/check-store.ts';
import { DraftField } from '../widgets/draft-field.tsx';
import { Field } from './field.tsx';
import { Facts, Section } from './sections.tsx';
import { TypeLayout } from './types/type-layout.tsx';

export function WireInspector({ wire: { key, wire } }: { wire: SceneWire }): ReactElement {
  const { block, port } = parseEndpoint(wire.from);
  const source = useCheckedBlock(block);
  const sampleRate = useCheckStore(({ checked }) => checked.sampleRate);
  const name = useScene(({ nets }) => netName(nets.get(wire.from)?.wires ?? []));
  const spec = new Map(Object.entries(source?.outputs ?? {})).get(port);
  const facts = [
    { label: 'From', value: wire.from },
    { label: 'To', value: wire.to },
    { label: 'Type', value: spec ? specText(spec) : 'not known yet' },
    ...(source?.outputRate
      ? [{ label: 'Rate', value: rateText(scaled(sampleRate, source.outputRate)) }]
      : []),
  ];
  return (
    <Section title="Wire">
      <Field name="name" label="Name">
        {(control) => (
          <DraftField {...control} className="input" value={name} onCommit={(text) => nameWire(key, text)} />
        )}
      </Field>
      <Facts facts={facts} />
      {spec && <TypeLayout type={spec.type} />}
      <ProbeStatus output={wire.from} />
    </Section>
  );
}
