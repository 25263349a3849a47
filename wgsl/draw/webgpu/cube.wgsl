import package::draw::farCube::cubeRadiance;
import package::draw::sky::pixelOf;
import package::draw::webgpu::present::{Corner, Padded, cornerOf, pad, present, params};

fn colourAt(corner: Corner) -> vec4f { return present(cubeRadiance(pixelOf(corner.ray), params.look), corner); }

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Corner { return cornerOf(index); }

@fragment
fn single(corner: Corner) -> @location(0) vec4f { return colourAt(corner); }

@fragment
fn padded(corner: Corner) -> Padded { return pad(colourAt(corner)); }
