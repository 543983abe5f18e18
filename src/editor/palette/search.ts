import { CATEGORIES, type BlockDefinition } from '../../engine/block.ts';

/** `MatrixProduct` as `matrix product`. */
function spaced(name: string): string {
  return name.replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4').toLowerCase();
}

function squeezed(text: string): string {
  return text.toLowerCase().replace(/[\s_-]/g, '');
}

/** How well a name matches, from 0 for not at all to 4 for exactly. */
function nameScore(name: string, query: string): number {
  const [whole, wanted, words] = [squeezed(name), squeezed(query), spaced(name).split(' ')];
  if (whole === wanted) return 4;
  if (whole.startsWith(wanted)) return 3;
  if (words.some((word) => word.startsWith(wanted)) || words.map(([initial]) => initial).join('') === wanted)
    return 2;
  return wanted.length > 2 && whole.includes(wanted) ? 1 : 0;
}

export interface Match {
  readonly definition: BlockDefinition;
  /** Why it matched, where its own name does not show that. */
  readonly reason?: string;
}

function scored(definition: BlockDefinition, query: string): Match & { score: number } {
  const { type, aliases = [], keywords = [], summary, category } = definition;
  const prose = spaced(
    [type, summary, category, ...keywords, ...aliases.map(({ tool, name }) => `${tool} ${name}`)].join(' '),
  );
  const proseWords = prose.split(/[^\p{L}\d]+/u);
  const isInProse = query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => proseWords.some((other) => other.startsWith(word)));
  const candidates = [
    { score: 10 * nameScore(type, query) },
    ...keywords.map((keyword) => ({ score: 7 * nameScore(keyword, query) })),
    ...aliases.map(({ tool, name }) => ({ score: 6 * nameScore(name, query), reason: `${name} in ${tool}` })),
    { score: isInProse ? 1 : 0 },
  ];
  return { definition, ...candidates.reduce((best, next) => (next.score > best.score ? next : best)) };
}

/** The blocks that match, best first: by name, then by other tools' names, then by description. */
export function searchBlocks(definitions: Iterable<BlockDefinition>, query: string): Match[] {
  const inOrder = [...definitions].sort(
    (a, b) => CATEGORIES.indexOf(a.category) - CATEGORIES.indexOf(b.category),
  );
  if (squeezed(query) === '') return inOrder.map((definition) => ({ definition }));
  return inOrder
    .map((definition) => scored(definition, query.trim()))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || a.definition.type.length - b.definition.type.length);
}
