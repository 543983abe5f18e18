import { expect, test } from 'vitest';
import { functionGroups } from '../../src/numerics/expression/functions/table.ts';
import { functionHelp } from '../../src/numerics/expression/index.ts';

const INTRODUCTION = `# Functions

The functions of the [expression language](expressions.md). \`npm run docs\` writes this page from their declarations.

An argument marked \`?\` may be left out, or skipped with \`[]\`; its default is in brackets. A name in quotes is a
text option; these may stand in any order after the first argument. \`dim\` is 1 to work down each column or 2 along each row, and is by
default the first dimension that is not 1; a function that reduces also takes \`'all'\`.
`;

function section([title, functions]) {
  const rows = functions.map(
    ({ signature, summary }) => `| \`${signature}\` | ${summary.replace(/[|*\\<]/g, '\\$&')} |`,
  );
  return [`## ${title}`, '', '| Function | Result |', '| --- | --- |', ...rows, ''].join('\n');
}

test('the function reference is up to date', async () => {
  const page = [INTRODUCTION, ...Object.entries(functionGroups).map(section)].join('\n');
  await expect(page).toMatchFileSnapshot('../../docs/functions.md');
});

test('no function is declared twice', () => {
  expect(new Set(functionHelp.map(({ name }) => name)).size).toBe(functionHelp.length);
});
