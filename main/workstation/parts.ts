import { debugPart } from './debug';
import { printerPart } from './printer';
import type { PartFactory } from './services';

/** The features that need nothing but the services. */
export const PARTS: readonly PartFactory[] = [debugPart, printerPart];
