// Linear radiances that the page and its tests share.
/** Of an unlit card. */
export const COLOUR = [0.6, 0.3, 0.1];
/** What a blended card is drawn over. */
export const BEHIND = 0.25;
/** The app's own fog, in gamma space. */
export const FOG = 0.8;
