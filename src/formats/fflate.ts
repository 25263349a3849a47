// fflate fills its tables as it loads, which takes milliseconds, so what the command always loads imports this late.
export { Deflate, inflateSync, zlibSync } from 'fflate';
