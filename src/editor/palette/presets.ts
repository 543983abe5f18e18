import type { BlockDefinition } from '../../engine/block.ts';
import type { Written } from '../../engine/params.ts';

/** How a search sets up the block that it finds. */
export interface Preset {
  /** Why it matched, where its own name does not show that. */
  readonly reason: string;
  readonly params: Record<string, Written>;
}

const VALUES_BY_WORD = new Map([
  ['Sum subtract', '+-'],
  ['Sum minus', '+-'],
  ['Sum difference', '+-'],
  ['Product divide', '*/'],
  ['Product ratio', '*/'],
]);

/** The block with its first parameter set to what was typed, if that parameter can take it. */
export function presetFor({ params }: BlockDefinition, typed: string): Preset | undefined {
  const first = Object.entries(params).at(0);
  if (!first) return undefined;
  const [name, { kind, label, choices = [] }] = first;
  if (kind === 'toggle' || kind === 'data') return undefined;
  const text =
    kind === 'choice' ? choices.find((choice) => choice.toLowerCase() === typed.toLowerCase()) : typed;
  if (text === undefined) return undefined;
  const value = kind === 'expression' && JSON.stringify(Number(text)) === text ? Number(text) : text;
  return { reason: `${label}: ${text}`, params: { [name]: value } };
}

/** Someone who asks for `sqrt` or `subtract` wants the block that does it already set to. */
export function presetNamed(definition: BlockDefinition, query: string): Preset | undefined {
  const value = VALUES_BY_WORD.get(`${definition.type} ${query.toLowerCase()}`);
  const isChoice = Object.values(definition.params).at(0)?.kind === 'choice';
  return value !== undefined || isChoice ? presetFor(definition, value ?? query) : undefined;
}
