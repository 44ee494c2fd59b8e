import { DebugExtension } from './debug';
import type { ExtensionFactory } from './extension';

export const EXTENSIONS: readonly ExtensionFactory[] = [(engine) => new DebugExtension(engine)];
