const IS_MAC = typeof navigator !== 'undefined' && /Mac|iPhone|iPad/.test(navigator.userAgent);

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  Delete: 'Del',
  '=': '+',
  ...(IS_MAC ? { Mod: '⌘', Alt: '⌥', Shift: '⇧', Enter: '↩' } : { Mod: 'Ctrl' }),
};

export function keysText(keys: string): string {
  return keys
    .split('+')
    .map((key) => KEY_NAMES[key] ?? key)
    .join(IS_MAC ? '' : '+');
}

export function matchesKeys(event: KeyboardEvent, keys: string): boolean {
  const modifiers = keys.split(/\+(?!$)/);
  const key = modifiers.pop() ?? '';
  // ⌥ and non-Latin layouts change the character, so there the place of the key decides.
  const byPlace = !/^[ -~]$/.test(event.key) && event.code === `Key${key}`;
  // Which punctuation needs Shift depends on the layout.
  const anyShift = /^[^A-Z]$/.test(key);
  return (
    (event.key.toLowerCase() === key.toLowerCase() || byPlace) &&
    (event.ctrlKey || event.metaKey) === modifiers.includes('Mod') &&
    event.altKey === modifiers.includes('Alt') &&
    (anyShift || event.shiftKey === modifiers.includes('Shift'))
  );
}

export function isTextField(target: EventTarget | null): target is HTMLElement {
  const fields = 'textarea, [contenteditable="true"], input:not([type="checkbox"], [type="range"])';
  return target instanceof HTMLElement && target.matches(fields);
}
