import type { Plugin } from 'rolldown';
import { replacing } from './replacing';

const PAPA = /papaparse.papaparse(\.min)?\.js$/;

/**
 * We give Papa Parse only strings. As published, it reads `self`, `window` and `document` when it is imported, and holds
 * code for downloads and for Node's streams. The library promises to do neither, and an app's bundler would look for `stream`.
 */
export const papaForText: Plugin[] = [
  {
    name: "Papa Parse's readable source",
    resolveId: {
      filter: { id: /^papaparse$/ },
      handler(_, importer) {
        return this.resolve('papaparse/papaparse.js', importer);
      },
    },
  },
  replacing(PAPA, 'var global = (function() {', 'var global = {}; void (function() { return;'),
  replacing(PAPA, 'new XMLHttpRequest()', 'undefined'),
  replacing(PAPA, "require('stream').Duplex", 'undefined'),
];
