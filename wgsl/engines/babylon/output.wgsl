// The twin of output.glsl.
#if OUTPUT_COUNT > {X}
fragmentOutputs.fragData{X} = outputAt({X}, blended);
#endif
