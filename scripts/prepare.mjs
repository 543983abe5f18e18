// npm runs this before it packs the project or installs it from a git URL, and also after `npm ci` in a clone, which needs no build.
import { execSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const {
  npm_command: command,
  npm_config_local_prefix: project = '.',
  npm_config_ignore_scripts: ignoresScripts,
} = process.env;
const isOwnInstall =
  realpathSync(project) === realpathSync('.') &&
  ['ci', 'install', 'install-test', 'install-ci-test'].includes(command);

// Some versions of npm pack run this script despite --ignore-scripts. They print the tarball's name, so the build prints to standard error.
if (!isOwnInstall && ignoresScripts !== 'true') execSync('npm run build', { stdio: ['ignore', 2, 2] });
