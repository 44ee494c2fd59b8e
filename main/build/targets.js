/** How each folder of `dist/` is made. One build must run on Electron 25 as on 45, hence CommonJS and old targets. */
import { appendFileSync, copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { build } from 'vite';
import { DIST, ROOT } from './folders.js';

/** @type {import('vite').InlineConfig} */
const COMMON = { configFile: false, envDir: false, publicDir: false, logLevel: 'warn', mode: 'production' };

/** The licences of the packages that are bundled into a folder lie beside it. */
const LICENSES = { fileName: 'LICENSES.md' };
/** Vite finds only the licences of code. */
const FONT_LICENSES = [
  '@fontsource/barlow/LICENSE',
  '@fontsource/ibm-plex-mono/LICENSE',
  '@expo-google-fonts/courier-prime/LICENSE_FONT',
];

/**
 * All chunks land side by side in `folder`, so that each finds the others and the rest of `dist/` from `__dirname`.
 * @param {string} folder
 * @param {Record<string, string>} input
 */
export async function buildForNode(folder, input) {
  await build({
    ...COMMON,
    root: ROOT,
    define: { 'import.meta.env.BUILT': 'true', 'process.env.WS_NO_BUFFER_UTIL': 'true' },
    // pdfkit and fontkit find their data files beside themselves, and so cannot be bundled.
    ssr: {
      noExternal: true,
      external: ['electron', 'pdfkit', 'fontkit', 'bufferutil', 'utf-8-validate', '@playwright/test'],
    },
    build: {
      ssr: true,
      target: 'node18',
      outDir: folder,
      emptyOutDir: false,
      license: LICENSES,
      rolldownOptions: {
        input,
        checks: { pluginTimings: false },
        // The engine folds a top-level const into the code that uses it, but must load a var at each use.
        output: {
          format: 'cjs',
          strict: true,
          topLevelVar: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
        },
      },
    },
  });
}

/** @param {string} name */
function emptyFolder(name) {
  const folder = join(DIST, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  return folder;
}

/**
 * Loads a module that is written in TypeScript.
 * @param {string} path
 */
async function load(path) {
  const [folder, name] = [emptyFolder('.tool'), basename(path, '.ts')];
  await buildForNode(folder, { [name]: path });
  const exports = createRequire(import.meta.url)(join(folder, `${name}.cjs`));
  rmSync(folder, { recursive: true });
  return exports;
}

/**
 * Writes WebAssembly as a module of JavaScript, and beside it the source that it was compiled from.
 * @param {string} name
 * @param {string} code
 * @param {object} options
 */
async function compile(name, code, options) {
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const source = `// AssemblyScript ${version} ${JSON.stringify(options)}${code}`;
  const [sourceFile, moduleFile] = ['as', 'js'].map((ending) => join(DIST, 'cpu', `${name}.${ending}`));
  // The compiler takes longer than all the rest of the build.
  if ([sourceFile, moduleFile].every(existsSync) && readFileSync(sourceFile, 'utf8') === source) return;
  mkdirSync(dirname(sourceFile), { recursive: true });
  rmSync(moduleFile, { force: true });
  writeFileSync(sourceFile, source);
  const { compileString } = await import('assemblyscript/asc');
  const { binary, error, stderr } = await compileString(source, options);
  if (error || !binary) throw new Error(`dist/cpu/${name}.as does not compile.\n${stderr}`);
  writeFileSync(moduleFile, `export default '${Buffer.from(binary).toString('base64')}';\n`);
}

/** The CPU's core, and the loop in which two of them share the bus. */
export async function cpu() {
  const { coreSource, COMPILER_OPTIONS } = await load('emulator/cpu/instructions/dispatch.ts');
  const { DMA_SOURCE } = await load('emulator/cpu/dma-source.ts');
  await compile('core', coreSource(), COMPILER_OPTIONS);
  await compile('dma', DMA_SOURCE, COMPILER_OPTIONS);
}

/** The boot PROM, the system disk and its symbols, assembled from the Z80 sources. */
export async function system() {
  (await load('main/build/assemble.ts')).writeBundle(emptyFolder('system'));
}

export async function main() {
  const folder = emptyFolder('main');
  // A sandboxed preload script can load no chunk, so it is built apart, and first: its list of licences is empty.
  await buildForNode(folder, { preload: 'main/electron/preload.ts' });
  await buildForNode(folder, {
    a5120: 'main/cli/bin.ts',
    electron: 'main/electron/index.ts',
    worker: 'main/worker/index.ts',
    'disk-worker': 'main/disks/thread/index.ts',
    'import-worker': 'main/import/thread/index.ts',
  });
  copyFileSync(join(ROOT, 'assets', 'icon.png'), join(folder, 'icon.png'));
}

export async function renderer() {
  await build({
    ...COMMON,
    root: join(ROOT, 'renderer'),
    base: './',
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { development: false } },
    build: {
      target: 'chrome114',
      outDir: join(DIST, 'renderer'),
      emptyOutDir: true,
      license: LICENSES,
      // The content security policy allows no data: URL for a font.
      assetsInlineLimit: 0,
      modulePreload: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  });
  for (const path of FONT_LICENSES) {
    const text = readFileSync(join(ROOT, 'node_modules', path), 'utf8');
    appendFileSync(join(DIST, 'renderer', LICENSES.fileName), `\n## ${dirname(path)} (font)\n\n${text}\n`);
  }
}
