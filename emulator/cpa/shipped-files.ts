/** The files that a system disk carries beside the system, and which of them a small disk does without. */
import { codeOf } from '../charset';
import { bytesOf } from '../disk/bytes';
import { type NewFile, readDirectory, readFile, writeFiles } from '../disk/file-system';
import type { Format } from '../disk/formats';
import type { Medium } from '../disk/medium';
import { UserError } from '../errors';
import { DEFAULT_OPTIONS, type SystemOptions } from './options';
import { sampleDocument } from './sample-document';
import { assembleUtilities, PROGRAM_ORIGIN } from './sources';

type Language = SystemOptions['language'];

const EDITOR = 'TEXT.COM';
/** The label LANGUAGE in TEXT.MAC. */
const EDITOR_LANGUAGE_AT = 0x103;
const EDITOR_LANGUAGES = { en: 'E', de: 'D' } as const;
const SAMPLES = ['BRIEF.TXT', 'LETTER.TXT'];

/** In UTF-8. */
const ASSETS = import.meta.glob<string>('../../assets/system-disk/*/*', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** With its umlauts in DIN 66003. */
function asset(path: string): string {
  return ASSETS[`../../assets/system-disk/${path}`].replace(/\P{ASCII}/gu, (character) => {
    const code = codeOf(character);
    if (code === null) throw new Error(`${path}: CP/A has no code for ${character}`);
    return String.fromCharCode(code);
  });
}

/** A text of the project as a CP/A file. The file system pads its last record with ^Z. */
export function textFile(name: string, text: string): NewFile {
  return { name, bytes: bytesOf(text.replaceAll('\n', '\r\n')) };
}

function inLanguage(program: NewFile, language: Language): NewFile {
  if (program.name !== EDITOR) return program;
  const bytes = program.bytes.slice();
  bytes.set(bytesOf(EDITOR_LANGUAGES[language]), EDITOR_LANGUAGE_AT - PROGRAM_ORIGIN);
  return { ...program, bytes };
}

const readme = (language: Language): NewFile => textFile('README.TXT', asset(`${language}/README.TXT`));

/** A generated system disk in another language. It assembles nothing, and so is much quicker than a new generation. */
export function withLanguage(medium: Medium, format: Format, language: Language): Medium {
  const editors = readDirectory(medium, format)
    .files.filter(({ name }) => name === EDITOR)
    .map((file) => inLanguage({ name: file.name, bytes: readFile(medium, format, file) }, language));
  return writeFiles(medium, format, [readme(language), ...editors], { replace: true });
}

let utilities: readonly NewFile[] | undefined;

/** The utilities, the README and the sample letters. */
export function systemDiskFiles(language: Language = DEFAULT_OPTIONS.language): readonly NewFile[] {
  utilities ??= assembleUtilities();
  return [
    ...utilities.map((program) => inLanguage(program, language)),
    readme(language),
    ...SAMPLES.map((name) => ({ name, bytes: bytesOf(sampleDocument(asset(`samples/${name}`))) })),
  ].sort((one, other) => (one.name < other.name ? -1 : 1));
}

/**
 * Writes the files in place of any of the same names. Where there is no room, it leaves out the samples, and then TEXT.
 * @throws UserError if even the rest cannot be written.
 */
export function writeWhatFits(
  medium: Medium,
  format: Format,
  files: readonly NewFile[],
): { medium: Medium; leftOut: string[] } {
  const without = (names: readonly string[]): { medium: Medium; leftOut: string[] } => {
    const kept = files.filter(({ name }) => !names.includes(name));
    const leftOut = files.filter((file) => !kept.includes(file)).map(({ name }) => name);
    return { medium: writeFiles(medium, format, kept, { replace: true }), leftOut };
  };
  for (const names of [[], SAMPLES]) {
    try {
      return without(names);
    } catch (error) {
      // Any other cause than room comes again below.
      if (!(error instanceof UserError)) throw error;
    }
  }
  return without([...SAMPLES, EDITOR]);
}
