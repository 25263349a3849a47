// Read-only data of any length: a star catalogue, a list of galaxies, a volume. A draw has wgsl/draw/table.wgsl instead.
@group(0) @binding(3) var<storage, read> table: array<u32>;

fn tableWord(at: u32) -> u32 { return table[at]; }
fn table1(at: u32) -> f32 { return bitcast<f32>(table[at]); }
fn table3(at: u32) -> vec3f { return vec3f(table1(at), table1(at + 1u), table1(at + 2u)); }
