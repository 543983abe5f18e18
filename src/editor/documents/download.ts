/** A file name from the user's text, safe on every system. */
export function fileStem(name: string | undefined): string {
  const words = (name ?? '').toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['model'];
  return words.join('-').slice(0, 80);
}

export function download(fileName: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: fileName,
  });
  link.click();
  // Some browsers read the address only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function modelFileName(name: string | undefined): string {
  return `${fileStem(name)}.sigloom.json`;
}

export function downloadModelText(name: string | undefined, text: string): void {
  download(modelFileName(name), new Blob([text], { type: 'application/json' }));
}
