/** Files that are offered as disk images and are none that we read. */
import { type Message, UserError } from '../../errors';
import { startsWith, textOf } from '../bytes';

const UNPACK: Message = { en: 'Unpack it first.', de: 'Entpacken Sie die Datei zuerst.' };
const CONVERT: Message = {
  en: 'Convert it to HFE, for example with the HxC software.',
  de: 'Wandeln Sie die Datei in HFE um, etwa mit der Software von HxC.',
};
const CHOOSE: Message = { en: 'Choose a disk image.', de: 'Wählen Sie ein Diskettenabbild.' };

const FOREIGN_SIGNATURES: readonly [signature: string, type: string, advice: Message][] = [
  ['%PDF-', 'PDF', CHOOSE],
  ['\x89PNG', 'PNG', CHOOSE],
  ['\xff\xd8\xff\xe0', 'JPEG', CHOOSE],
  ['\xff\xd8\xff\xe1', 'JPEG', CHOOSE],
  ['\x7fELF', 'ELF', CHOOSE],
  ['<!DOCTYPE', 'HTML', CHOOSE],
  ['<!doctype', 'HTML', CHOOSE],
  ['\x1f\x8b\x08', 'gzip', UNPACK],
  ['PK\x03\x04', 'zip', UNPACK],
  ['7z\xbc\xaf', '7-Zip', UNPACK],
  ['Rar!', 'RAR', UNPACK],
  ['BZh9', 'bzip2', UNPACK],
  ['\xfd7zXZ', 'xz', UNPACK],
  ['CAPS', 'IPF', CONVERT],
  ['86BF', '86F', CONVERT],
  ['HXCMFM', 'HxC MFM', CONVERT],
  ['MAMEFLOPPY', 'MFI', CONVERT],
  ['MESSFLOPPY', 'MFI', CONVERT],
];

/** Three letters may as well begin the system tracks of a raw image. */
const CERTAIN_LENGTH = 4;

/** A stream opens with a block of text about the capture, or at least closes with one that ends the stream and one that ends the file. */
export function isKryoFluxStream(bytes: Uint8Array): boolean {
  const opensWithInfo = startsWith(bytes, '\x0d\x04') && /^\w+=/.test(textOf(bytes.subarray(4, 24)));
  const endMark = '\x0d\x03\x08\x00';
  return (
    opensWithInfo || (startsWith(bytes.subarray(-19), endMark) && startsWith(bytes.subarray(-7), '\x0d'.repeat(4)))
  );
}

export function kryoFluxError(): UserError {
  const command = 'gw convert track00.0.raw disk.scp';
  return new UserError({
    en: `This is a KryoFlux stream, which has one file for each track. Convert the set first, for example with Greaseweazle's "${command}", and open that.`,
    de: `Das ist ein KryoFlux-Stream mit einer Datei je Spur. Wandeln Sie den Satz zuerst um, etwa mit „${command}“ von Greaseweazle, und öffnen Sie das Ergebnis.`,
  });
}

export function refuseForeignFile(bytes: Uint8Array, mayBeRaw: boolean): void {
  if (isKryoFluxStream(bytes)) throw kryoFluxError();
  const found = FOREIGN_SIGNATURES.find(
    ([signature]) => startsWith(bytes, signature) && (!mayBeRaw || signature.length >= CERTAIN_LENGTH),
  );
  if (!found) return;
  const [, type, advice] = found;
  throw new UserError({
    en: `It is a file of type ${type}, not a disk image that can be opened. ${advice.en}`,
    de: `Das ist eine Datei vom Typ ${type} und kein lesbares Diskettenabbild. ${advice.de}`,
  });
}
