import { chromium, type LaunchOptions } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

// The headless shell comes first: with no browser window to draw, it opens a page in half the time.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

function findInstalled(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

function install(): string | undefined {
  const run = (command: string): boolean =>
    spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
  // Root on Debian is a container, where the package also brings the libraries that a browser needs.
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    const get = 'apt-get install -y --no-install-recommends';
    run(`apt-get update && (${get} chromium-headless-shell || ${get} chromium)`);
  }
  if (!findInstalled()) run('npx playwright install --no-shell chromium');
  return findInstalled();
}

/** The browser named by SIGLOOM_CHROMIUM, or one on PATH, or Playwright's own, or a new install. */
function findChromium(): string {
  const chosen = process.env.SIGLOOM_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`SIGLOOM_CHROMIUM is ${chosen}, which does not exist.`);
  const path = chosen || (findInstalled() ?? install());
  if (!path)
    throw new Error('No Chromium was found, and none could be installed. Set SIGLOOM_CHROMIUM to one.');
  return path;
}

export function launchOptions(): LaunchOptions {
  return { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] };
}
