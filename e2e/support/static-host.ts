import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative } from 'node:path';

const BUILD = 'dist/editor';
const FOLDER = '/courses/dsp 101/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** A plain web server with the built editor in a folder. It sends the page's policy as a header, so that it binds workers too. */
export class StaticHost {
  /** The path of each request for which it had no file. */
  readonly missed: string[] = [];
  private files = new Map(
    readdirSync(BUILD, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [relative(BUILD, path).replaceAll('\\', '/'), readFileSync(path)]),
  );
  readonly policy = /Security-Policy" content="(.*?)"/.exec(String(this.files.get('index.html')))?.[1] ?? '';

  private readonly server = createServer((request, response) => {
    const path = decodeURI(String(request.url).split('?')[0]);
    const name = path.startsWith(FOLDER) ? path.slice(FOLDER.length) || 'index.html' : '';
    const body = this.files.get(name);
    if (!body) this.missed.push(path);
    response.writeHead(body ? 200 : 404, {
      'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream',
      'Content-Security-Policy': this.policy,
      // Only the service worker can then answer while the host is down.
      'Cache-Control': 'no-store',
    });
    response.end(body);
  });

  /** Gives the editor's address. */
  async start(): Promise<string> {
    await new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve));
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${encodeURI(FOLDER)}`;
  }

  stop(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  /** Replaces the site with a build in which every script has another name, ending in `-next.js`. */
  deployNext(): void {
    const scripts = [...this.files.keys()].flatMap((name) => /^assets\/(.+)\.js$/.exec(name)?.[1] ?? []);
    const pattern = new RegExp(`(${scripts.join('|')})\\.js`, 'g');
    const renamed = (text: string) => text.replace(pattern, '$1-next.js');
    const rewritten = (name: string, body: Buffer) =>
      name === 'sw.js' ? renamed(String(body)).replaceAll('revision:"', '$&next') : renamed(String(body));
    this.files = new Map(
      [...this.files].map(([name, body]) => [
        renamed(name),
        /\.(js|html)$/.test(name) ? Buffer.from(rewritten(name, body)) : body,
      ]),
    );
  }
}
