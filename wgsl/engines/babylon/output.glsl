// One output of a pre-pass. Babylon.js repeats it for each {X}, since an output's index must be a constant.
#if OUTPUT_COUNT > {X}
glFragData[{X}] = outputAt({X}, blended);
#endif
