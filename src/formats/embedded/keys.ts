/** The names under which an image carries its sky document, and how it was exported. */
export const DOCUMENT_KEY = 'warpsky';
export const SETTINGS_KEY = 'warpskyExport';
