/** Where the build puts things. These hold in built code only, all of which lies directly in `dist/main/`. */
import { join } from 'node:path';

export const distPath = (...names: string[]): string => join(__dirname, '..', ...names);
