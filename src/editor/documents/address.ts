/** What the fragment of the page's address asks for. */
export interface Address {
  /** The name of a file in public/examples/, without its extension. */
  readonly example?: string;
  /** A whole model, as `packModel` writes it. */
  readonly model?: string;
  readonly embed?: boolean;
  readonly theme?: 'light' | 'dark';
}

export function currentAddress(): Address {
  const fields = new URLSearchParams(location.hash.slice(1));
  const theme = fields.get('theme');
  return {
    example: fields.get('example') ?? undefined,
    model: fields.get('model') ?? undefined,
    embed: fields.has('embed'),
    theme: theme === 'light' || theme === 'dark' ? theme : undefined,
  };
}

/** The model comes last, so that a link that is cut short still says what it was. */
export function urlOf({ embed, theme, example, model }: Address): string {
  const fields = [
    embed && 'embed',
    theme && `theme=${theme}`,
    example && `example=${encodeURIComponent(example)}`,
    model && `model=${model}`,
  ].filter(Boolean);
  return location.origin + location.pathname + (fields.length > 0 ? `#${fields.join('&')}` : '');
}

/** The page is the read-only view for course pages. Unit tests load this with no page. */
export const IS_EMBEDDED = typeof location !== 'undefined' && currentAddress().embed === true;
