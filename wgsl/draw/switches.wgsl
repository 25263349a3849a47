// What this draw holds: a bit for the insets, one for the fade and one for each part. The compiler drops the rest.
const SWITCHES = 0xffffffffu;
