// What a kernel needs beside the weather.
struct CloudJob {
  unused: f32,
}
