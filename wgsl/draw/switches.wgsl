// What this draw holds: a bit each for the insets, the fade, balls, their rings and the patches, and one for each part.
// The compiler drops the rest.
// The top bit, WITHOUT_LAMPS, darkens the suns and moons that a scene's lights stand for.
// An engine cannot set an override, so its shader declares a constant of this name instead.
override SWITCHES = 0x7fffffffu;
