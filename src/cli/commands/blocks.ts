import type { Command } from 'commander';
import { standardBlocks } from '../../blocks/index.ts';
import { type BlockDefinition, CATEGORIES } from '../../engine/block.ts';
import { defaultParams } from '../../engine/check/resolve-block.ts';

function description(definition: BlockDefinition): object {
  const { type, category, summary, help, aliases = [] } = definition;
  const { inputs, outputs, optional = [] } = definition.ports(defaultParams(definition));
  const params = Object.entries(definition.params).map(([name, spec]) => ({
    name,
    kind: spec.kind,
    default: spec.default,
    choices: spec.choices,
    help: spec.help,
  }));
  return { type, category, summary, help, inputs, optionalInputs: optional, outputs, params, aliases };
}

function listing(): string {
  const width = Math.max(...standardBlocks.map(({ type }) => type.length));
  const sections = CATEGORIES.map((category) => [
    category,
    ...standardBlocks
      .filter((block) => block.category === category)
      .map(({ type, summary }) => `  ${type.padEnd(width)}  ${summary}`),
  ]);
  return sections
    .filter((lines) => lines.length > 1)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

export function addBlocksCommand(program: Command): void {
  program
    .command('blocks')
    .description('list the blocks')
    .option('--json', 'with their ports, parameters and help')
    .action(({ json }: { json?: boolean }) => {
      console.log(json ? JSON.stringify(standardBlocks.map(description), undefined, 2) : listing());
    });
}
