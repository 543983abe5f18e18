import { CATEGORIES, type BlockDefinition } from '../../engine/block.ts';
import { presetFor, presetNamed, type Preset } from './presets.ts';

/** What most diagrams are made of. They are offered first. */
export const COMMON_TYPES = [
  'Gain',
  'Sum',
  'Delay',
  'Product',
  'Convert',
  'Scope',
  'Sine',
  'Constant',
  'Noise',
];
/** On the scale of `scored`, where a value beats the start of a keyword but not the whole of one. */
const SCORE = { byValue: 22, byOption: 5, inProse: 2, byUnlikelyValue: 1, misspelt: 0.5 } as const;
/** Enough to win a tie, and too little to beat a better match of a name. */
const COMMON_ADVANTAGE = 1.1;
/** Tells Xcos's CUMSUM from MATLAB's cumsum. */
const SAME_CASE_ADVANTAGE = 0.01;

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

/** LAPACK's routines differ by a first letter for the number type, where one block does for all four. */
function aliasScore(tool: string, name: string, query: string): number {
  if (name === query) return 4 + SAME_CASE_ADVANTAGE;
  const retyped = tool === 'LAPACK' && query.length > 3 ? query.replace(/^[sdcz]/i, name[0]) : query;
  return Math.max(nameScore(name, query), squeezed(retyped) === squeezed(name) ? 3 : 0);
}

export interface Match extends Partial<Preset> {
  readonly definition: BlockDefinition;
}

/** Whether a name is what was typed but for one wrong, missing or extra letter, or two swapped. */
function isMisspelt(name: string, query: string): boolean {
  const [whole, typed] = [squeezed(name), squeezed(query)];
  const at = [...typed].findIndex((letter, index) => letter !== whole[index]);
  if (typed.length < 4 || at < 0) return false;
  const [rest, wanted] = [typed.slice(at), whole.slice(at)];
  const swapped = rest.charAt(1) + rest[0] + rest.slice(2);
  return [rest.slice(1), wanted.charAt(0) + rest, wanted.charAt(0) + rest.slice(1), swapped].includes(wanted);
}

/** As in `gain 0.5`: the start of a block's name, then its first parameter. */
function byValue(definition: BlockDefinition, query: string): Partial<Preset> & { score: number } {
  const [, name = '', value = ''] = /^(\S{3,})\s+(.+)$/.exec(query) ?? [];
  const nearness = name ? nameScore(definition.type, name) : 0;
  const preset = nearness >= 3 ? presetFor(definition, value) : undefined;
  // A plain word is more likely to describe the block than to be a value.
  const score =
    /^[a-z ]{3,}$/i.test(value) && !presetNamed(definition, value) ? SCORE.byUnlikelyValue : SCORE.byValue;
  return { ...preset, score: preset ? score + nearness / 10 : 0 };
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
  const candidates: (Partial<Preset> & { score: number })[] = [
    { score: 10 * nameScore(type, query) },
    ...keywords.map((keyword) => ({ score: 7 * nameScore(keyword, query) })),
    ...aliases.map(({ tool, name }) => ({
      score: 6 * aliasScore(tool, name, query),
      reason: `${name} in ${tool}`,
    })),
    { score: isInProse ? SCORE.inProse : 0 },
    { score: isMisspelt(type, query) ? SCORE.misspelt : 0 },
    byValue(definition, query),
  ];
  const best = candidates.reduce((most, next) => (next.score > most.score ? next : most));
  const named = presetNamed(definition, query);
  const score = best.score * (COMMON_TYPES.includes(type) ? COMMON_ADVANTAGE : 1);
  return { definition, ...best, ...named, score: named ? Math.max(score, SCORE.byOption) : score };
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

export function commonAmong(matches: readonly Match[]): Match[] {
  return COMMON_TYPES.flatMap((type) => matches.filter(({ definition }) => definition.type === type));
}
