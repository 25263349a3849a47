import type * as library from 'wgsl_reflect';
// @ts-expect-error The package's main file does not load in Node, and its module file has no types of its own.
import { WgslParser as Parser, WgslReflect as Reflection } from 'wgsl_reflect/wgsl_reflect.module.js';

export const WgslParser: typeof library.WgslParser = Parser;
export const WgslReflect: typeof library.WgslReflect = Reflection;
