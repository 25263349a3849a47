import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './paths';

const FOLDERS = ['src/hosts', 'test/engines', 'test/formats', 'demo/examples'];
const IMPORT = /^(?:import|export|\}) (?!type )(?:.*from )?'(.+)';/gm;
const REACT = ['react', 'react/jsx-dev-runtime', 'react-dom', 'react-dom/client', '@react-three/fiber'];

/** What the files of some folders import, of the modules that match. */
export function importedIn(folders: string[], modules: RegExp) {
  const imported = folders.flatMap((folder) =>
    readdirSync(join(repository, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.tsx?$/.test(name))
      .flatMap((name) => [...readFileSync(join(repository, folder, name), 'utf8').matchAll(IMPORT)]),
  );
  return [...new Set(imported.map(([, module]) => module))].filter((module) => modules.test(module));
}

const engines = importedIn(FOLDERS, /^(three|@babylonjs\/core)(\/|$)/);

/**
 * Bundles the engines first, as an app's dev server does. React is CommonJS, and Babylon.js is
 * otherwise some two thousand requests for each page.
 */
export const WITH_ENGINES = { optimizeDeps: { include: [...engines, ...REACT, 'playcanvas'] } };
