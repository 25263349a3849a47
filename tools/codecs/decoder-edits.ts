import { replacing } from '../replacing';

const HDR_LOADER = /HDRLoader\.js$/;
const EXR_LOADER = /EXRLoader\.js$/;

export const decoderEdits = [
  replacing(/_dec\.js$/, 'emval_get_global()[name]', 'Module.globals[name]'),
  // Floats would take four times the memory of RGBE.
  replacing(HDR_LOADER, 'let data, type;', 'return image_rgba_data; let data, type;'),
  // The rows that a file lacks would be black.
  replacing(HDR_LOADER, 'return data_rgba;', 'return data_rgba.subarray(0, offset);'),
  replacing(HDR_LOADER, 'rgbe_error( rgbe_read_error );', 'break;'),
  replacing(HDR_LOADER, 'const l = scanline_width;', 'if (ptr < ptr_end || pos > buffer.length) break; const l = w;'),
  // Grey would lose its alpha.
  replacing(EXR_LOADER, 'EXRDecoder.decodeChannels = { Y: 0 };', 'EXRDecoder.decodeChannels = { Y: 0, A: 3 };'),
  // DWA's deflated coefficients are measured by their count, in place of their bytes.
  ...['inOffset.value + ', 'inOffset.value += '].map((start) =>
    replacing(EXR_LOADER, `${start}dwaHeader.totalAcUncompressedCount`, `${start}dwaHeader.acCompressedSize`),
  ),
];
