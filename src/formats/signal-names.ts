import type { CheckedModel } from '../engine/check/index.ts';
import type { Channel } from '../engine/compile/index.ts';
import { type Endpoint, endpointText, type Model } from '../engine/model/index.ts';

/** What to call a channel: its instrument's label for it, or else its wire's name, or else its source's. */
export function signalNamer({ blocks }: CheckedModel, wires: Model['wires']): (channel: Channel) => string {
  const wireNames = new Map(wires.flatMap(({ from, name }) => (name ? [[from, name]] : [])));
  const outputName = (output: Endpoint): string =>
    wireNames.get(endpointText(output)) ??
    (blocks.get(output.block)?.ports.outputs.length === 1 ? output.block : endpointText(output));

  return (channel) => {
    const block = blocks.get(channel.block);
    if (channel.kind === 'probe' || !block) return outputName(channel);
    const { labels } = block.params;
    const label =
      typeof labels === 'string' && labels.split(',')[block.ports.inputs.indexOf(channel.port)]?.trim();
    const source = block.sources.get(channel.port);
    return label || (source ? outputName({ block: source.block.id, port: source.port }) : channel.port);
  };
}
