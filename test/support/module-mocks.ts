import { readFileSync } from 'node:fs';

/** Whether the test file replaces a module, and so needs the product loaded anew. */
export const mocksModules = (path: string): boolean => /\bvi\.(mock|doMock)\(/.test(readFileSync(path, 'utf8'));
