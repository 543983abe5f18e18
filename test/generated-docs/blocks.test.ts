import { expect, test } from 'vitest';
import { standardBlocks } from '../../src/blocks/index.ts';
import { CATEGORIES } from '../../src/engine/block.ts';
import { defaultParams } from '../../src/engine/check/resolve-block.ts';
import { casting } from '../../src/engine/type-params.ts';
import { code, link, prose, table } from './markdown.ts';

const INTRODUCTION = `# Blocks

Every block in the palette. \`npm run docs\` writes this page from their declarations. To find a block by its name in
another tool, see [block names](block-names.md).

The ports listed are those of the default settings; a port in brackets may be left unwired. A number is an
[expression](expressions.md), and a type is a [data type](data-types.md) or one of the rules listed with it.
`;

const everyBlock = standardBlocks.find(({ params }) => params.externalActivation).params.externalActivation;
const COMMON = { ...casting, externalActivation: everyBlock };

function values({ kind, choices = [] }) {
  const anything = {
    expression: 'expression',
    seed: 'whole number',
    toggle: 'switch',
    text: 'text',
    type: 'type',
  }[kind];
  return [anything, ...choices.map(code)].filter(Boolean).join(', ');
}

function parameterTable(entries) {
  const rows = entries.map(([name, spec]) => [
    code(name),
    spec.default === '' ? '' : code(spec.default),
    values(spec),
    prose(spec.help),
  ]);
  return table(['Parameter', 'Default', 'Takes', 'Meaning'], rows);
}

function isCommon([name, spec]) {
  return (
    name in COMMON && spec.help === COMMON[name].help && String(spec.choices) === String(COMMON[name].choices)
  );
}

function entry(block) {
  const { inputs, outputs, optional = [] } = block.ports(defaultParams(block));
  const list = (ports) =>
    ports.map((port) => (optional.includes(port) ? `[${code(port)}]` : code(port))).join(', ') || 'none';
  const entries = Object.entries(block.params);
  const own = entries.filter((parameter) => !isCommon(parameter));
  const casts = entries.filter((parameter) => isCommon(parameter) && parameter[0] in casting);
  return [
    `### ${block.type}`,
    prose(block.summary),
    prose(block.help),
    `Inputs: ${list(inputs)}. Outputs: ${list(outputs)}.`,
    own.length > 0 && parameterTable(own),
    casts.length > 0 &&
      `It also has ${casts.map(([name, spec]) => `${code(name)} (default ${code(spec.default)})`).join(' and ')}.`,
  ].filter(Boolean);
}

test('the block reference is up to date', async () => {
  const sections = CATEGORIES.map((category) => [
    category,
    standardBlocks.filter((block) => block.category === category),
  ]);
  const page = [
    INTRODUCTION.trim(),
    table(
      ['Section', 'Blocks'],
      sections.map(([category, blocks]) => [category, blocks.map(({ type }) => link(type)).join(', ')]),
    ),
    '## Common parameters',
    'Every block that computes has `externalActivation`, and those that cast have `rounding` and `overflow`.',
    parameterTable(Object.entries(COMMON)),
    ...sections.flatMap(([category, blocks]) => [`## ${category}`, ...blocks.flatMap(entry)]),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/blocks.md');
});
