export const warnInConsole = (message: string): void => console.warn(`warpsky: ${message}`);
