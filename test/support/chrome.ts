import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { repository } from './paths';

export interface Chrome {
  executablePath: string;
  headless: true | 'shell';
  /** Variables that this browser needs on top of `process.env`. */
  env: Record<string, string>;
}

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA].flatMap((folder) =>
    folder ? [join(folder, 'Google/Chrome/Application/chrome.exe')] : [],
  ),
];
const SWIFTSHADER_MANIFEST = 'vk_swiftshader_icd.json';
/** With no font at all, the browser crashes at a page's first text. The package's own list names folders on AWS. */
const FONTS = '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>';

/** CHROME_PATH, then an installed Chrome or Chromium, then the one from npm. */
export function findChrome(): Chrome {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH: ${chosen} does not exist; correct it or unset it`);
  const executablePath = chosen || installedChrome();
  return executablePath ? { executablePath, headless: true, env: {} } : chromeFromNpm();
}

/** The Vulkan manifest of the software GPU that ships with the browser. */
export function findSwiftShader(): string {
  // On Linux the command is usually a script that starts the real browser from a library folder.
  const folders = [
    dirname(realpathSync(findChrome().executablePath)),
    '/usr/lib/chromium',
    '/usr/lib64/chromium-browser',
  ];
  const manifest = folders.map((folder) => join(folder, SWIFTSHADER_MANIFEST)).find(existsSync);
  return manifest ?? join(dirname(chromeFromNpm().executablePath), SWIFTSHADER_MANIFEST);
}

function installedChrome(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const commands = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return [...commands, ...APPLICATIONS].find((path) => existsSync(path) && statSync(path).isFile());
}

function chromeFromNpm(): Chrome {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chrome or Chromium was found; install one, or set CHROME_PATH');
  }
  const source = join(repository, 'node_modules/@sparticuz/chromium');
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  const folder = join(repository, 'node_modules/.cache', `chromium-${version}`);
  if (!existsSync(folder)) unpack(join(source, 'bin'), folder);
  const env = { LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'fonts.conf') };
  return { executablePath: join(folder, 'chromium'), headless: 'shell', env };
}

/** The package's own unpacker leaves out libnss3 except on AWS, and races when two test files start together. */
function unpack(archives: string, folder: string): void {
  const read = (name: string) => brotliDecompressSync(readFileSync(join(archives, name)));
  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  try {
    writeFileSync(join(staging, 'chromium'), read('chromium.br'), { mode: 0o755 });
    for (const name of ['swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br']) {
      execFileSync('tar', ['-x', '--no-same-owner', '-C', staging], { input: read(name) });
    }
    writeFileSync(join(staging, 'fonts.conf'), FONTS);
    renameSync(staging, folder);
  } catch (error) {
    rmSync(staging, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
}
