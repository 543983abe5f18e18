function covers(unicodeRange: string, codePoints: readonly number[]): boolean {
  return [...unicodeRange.matchAll(/U\+([\da-f]+)(?:-([\da-f]+))?/gi)].some(([, first, last = first]) =>
    codePoints.some((point) => point >= parseInt(first, 16) && point <= parseInt(last, 16)),
  );
}

function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

async function withFontInside(rule: CSSFontFaceRule): Promise<string> {
  const address = /url\("(.*?)"\)/.exec(rule.cssText)?.[1] ?? '';
  const response = await fetch(new URL(address, rule.parentStyleSheet?.href ?? document.baseURI));
  if (!response.ok) throw new Error('The diagram’s font could not be loaded. Reload the page and try again.');
  return rule.cssText.replace(address, await dataUrl(await response.blob()));
}

/** The page's @font-face rules that a text needs, each with its font inside it. */
export async function fontFacesFor(text: string): Promise<string> {
  const codePoints = [...new Set(text)].map((character) => character.codePointAt(0) ?? 0);
  const rules = [...document.styleSheets]
    // A sheet that a browser extension has added cannot be read.
    .filter(({ href }) => href === null || href.startsWith(location.origin))
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .filter(({ style }) => covers(style.getPropertyValue('unicode-range'), codePoints));
  return (await Promise.all(rules.map(withFontInside))).join('\n');
}
