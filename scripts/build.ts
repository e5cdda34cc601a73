import { editorStep } from './build/editor';
import { kernelStep, typescriptStep } from './build/compilers';
import { build } from './build/steps';

build([kernelStep(), typescriptStep(), editorStep()]);
