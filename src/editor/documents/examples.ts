import { openText } from './files.ts';

async function fetchExample(file: string): Promise<string> {
  const response = await fetch(`./examples/${encodeURIComponent(file)}`);
  if (!response.ok) throw new Error(`The server answered ${response.status}. Reload the page and try again.`);
  return response.text();
}

/** Opens a file of public/examples/. */
export function openExample(file: string): Promise<void> {
  return openText(`The example ${file}`, () => fetchExample(file));
}
