import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const FILE_NAME = 'third-party-licences.txt';
const RULE = `\n\n${'='.repeat(78)}\n\n`;
const read = (...path: string[]): string => readFileSync(join(...path), 'utf8').trim();
const here = fileURLToPath(new URL('.', import.meta.url));

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(read(folder, 'package.json'));
  const matching = (pattern: RegExp): string[] =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && pattern.test(entry.name))
      .map((entry) => read(folder, entry.name));
  const files = matching(/^(licen[cs]e|copying|notice)/i);
  // A few packages have their licence only at the end of their README.
  const texts =
    files.length > 0
      ? files
      : matching(/^readme/i).flatMap((text) => /^#+ *licen[cs]e[^]*/im.exec(text) ?? []);
  const heading = `${name} ${version} (${license ?? 'see below'})${author ? `, by ${author.name ?? author}` : ''}`;
  return [
    heading,
    ...texts,
    ...(name === 'emlapack' ? [read(here, 'lapack-runtime-licences.txt')] : []),
  ].join('\n\n');
}

/**
 * Writes the licence of every package that a build takes code or fonts from. `inWorkers` adds what the workers take.
 * `others` are packages whose code gets in by some other way than an import.
 */
export function licences(others: readonly string[] = []): { inMain: Plugin; inWorkers(): Plugin[] } {
  const folders = new Set(others.map((name) => join(here, '../node_modules', name)));
  function collect(ids: Iterable<string>): void {
    for (const id of ids) {
      const folder = /^[^\0].*\/node_modules\/(?:@[^/]+\/)?[^/.][^/]*/.exec(id.replaceAll('\\', '/'))?.[0];
      if (folder) folders.add(folder);
    }
  }
  return {
    inWorkers: () => [
      {
        name: 'worker-licences',
        generateBundle() {
          collect(this.getModuleIds());
        },
      },
    ],
    inMain: {
      name: 'licences',
      generateBundle() {
        collect(this.getModuleIds());
        const notices = [...new Set([...folders].map(noticeOf))].sort();
        const source = [
          `Sigloom\n\n${read(here, '../LICENSE')}\n\nIt is built with the software below.`,
          ...notices,
        ].join(RULE);
        // With a byte-order mark, a browser shows the names right whatever the server says.
        this.emitFile({ type: 'asset', fileName: FILE_NAME, source: `\uFEFF${source}\n` });
      },
    },
  };
}
