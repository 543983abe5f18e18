const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '%': '&#37;',
  $: '&#36;',
};

/** Keeps text from being read as plotly's markup: its tags and entities, its `%{…}` templates and its `$…$` TeX. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>%$]/g, (character) => ENTITIES[character]);
}
