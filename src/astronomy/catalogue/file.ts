// A star list as the bytes of a file. It is apart from the rest so that apps, which give text, download no decoder.
import { legacyHookDecode } from '@exodus/bytes/encoding-lite.js';
import { readCatalogue, type Catalogue } from './index';

/** Decodes as a browser does: UTF-8, unless a byte-order mark says UTF-16, as in Excel's "Unicode text". */
export const readCatalogueFile = (bytes: Uint8Array): Catalogue => readCatalogue(legacyHookDecode(bytes));
