// These are installed only when a case needs them, so their own types are not at hand.
declare module '@takram/three-atmosphere';
declare module '@takram/three-clouds';
declare module '@takram/three-geospatial';
