import type { ExtensionFactory } from './extension';

export const EXTENSIONS: readonly ExtensionFactory[] = [];
