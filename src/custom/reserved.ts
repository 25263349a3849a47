/**
 * The built-in types of the release that brought `defineLayer`. The list never grows: an app may have taken a name that
 * a later release builds in, and then keeps its own layer.
 */
export const RESERVED = (
  'stars band galaxy nebula inside backdrop deep-field sun planet black-hole fractal volume shell milky-way ' +
  'real-stars constellations solar-system observer world traveller air aurora clouds image'
).split(' ');
