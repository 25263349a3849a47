// What changes without a bake. It is a texture of words, because every host can give one to WebGL and WebGPU alike.
// src/scenery/state.ts writes it. The header has a row, as has each inset and patch. So has each of the two skies of a fade: its
// `Contents`, and then the state of each part.
//
// The build writes a module of `package::loaders` for each of those structs. It has `loadState(row)` for the whole, if
// that holds no array, and for a member such as `count` it has `loadCount(row)`, which for an array takes an index too.
import package::loaders::header::{loadFarMirror, loadFarPeaks, loadOutgoingShare, loadStarGain};
import package::parts::{FADE, HEADER_ROW};
import package::draw::switches::SWITCHES;

@group(0) @binding(0) var warpskySampler: sampler;
@group(0) @binding(1) var warpskyState: texture_2d<u32>;

struct Header {
  // −1 along an axis in which the far cube is mirrored, as an engine samples it.
  farMirror: vec3f,
  // How much of the last sky still shows in a cross-fade.
  outgoingShare: f32,
  starGain: f32,
  // The most radiance that the far images of this sky and the last can hold.
  farPeaks: vec2f,
}

// What one sky has.
struct Contents {
  // The switches of its parts.
  parts: u32,
  // The rows of its patches run from here to its first inset's.
  firstPatch: i32,
  // The rows of its insets, from back to front, up to but not including the end.
  firstInset: i32,
  insetsEnd: i32,
}

fn stateTexel(column: i32, row: i32) -> vec4u { return textureLoad(warpskyState, vec2i(column, row), 0); }

fn farMirror() -> vec3f { return loadFarMirror(HEADER_ROW); }
fn farPeaks() -> vec2f { return loadFarPeaks(HEADER_ROW); }
fn starGain() -> f32 { return loadStarGain(HEADER_ROW); }

fn outgoingShare() -> f32 {
  if ((SWITCHES & FADE) == 0u) { return 0.0; }
  return loadOutgoingShare(HEADER_ROW);
}
