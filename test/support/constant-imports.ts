/**
 * Vitest turns each use of an imported name into the call of a getter, which slows the product's inner loops. This
 * plugin reads each name once, as the bundle does. It needs imports without circles, and exports that keep their values.
 */
import type { Plugin } from 'vite';
import { normalizePath } from 'vite';
import { ROOT } from '../../main/build/folders.js';

const FOLDERS = ['emulator', 'main'].map((folder) => normalizePath(`${ROOT}${folder}/`));
const NAMED_IMPORT = /^import \{([^}]*)\} from (["']\.[^"']*["']);/gm;

export const constantImports: Plugin = {
  name: 'constant-imports',
  enforce: 'post',
  transform(source, id) {
    if (!id.endsWith('.ts') || !FOLDERS.some((folder) => id.startsWith(folder))) return null;
    const code = source.replace(
      NAMED_IMPORT,
      (_, names, path, at) =>
        `import * as __module${at} from ${path}; const {${names.replaceAll(' as ', ': ')}} = __module${at};`,
    );
    // Every line stays where it was, so the source map still holds.
    return { code, map: null };
  },
};
