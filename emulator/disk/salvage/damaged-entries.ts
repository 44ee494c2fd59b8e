/** Makes a file's entry again of one that is not valid, if it still tells where data lies. */
import { ParsedDirectory } from '../directory';
import { type Extent, encodeExtent, isDataBlock, MAX_USER, readEntries, recordsPerBlock, setName } from '../entries';
import { DIRECTORY_ENTRY_SIZE, type Format, RECORD_SIZE } from '../formats';
import type { Volume } from '../volume';
import { entryBytes, FIELD, usedBlocks } from './slots';

const FIELDS = [
  { field: 'user', start: FIELD.user, end: FIELD.name },
  { field: 'name', start: FIELD.name, end: FIELD.extent },
  { field: 'extent', start: FIELD.extent, end: FIELD.recordCount },
  { field: 'recordCount', start: FIELD.recordCount, end: FIELD.blocks },
] as const;

function parse(format: Format, bytes: Uint8Array): Extent | null {
  const record = new Uint8Array(RECORD_SIZE);
  record.set(bytes);
  const [entry] = readEntries({ ...format, directoryEntries: 1 }, () => record);
  return entry.kind === 'file' ? entry.extent : null;
}

/** A name like NAME.001 that no file in the user area has. */
export function unusedName(volume: Volume, user: number, like: string): string {
  const directory = new ParsedDirectory(volume.format, volume.read);
  const base =
    like
      .split('.')[0]
      .toUpperCase()
      .replace(/%..|[^-A-Z0-9$]/g, '') || 'FOUND';
  for (let number = 1; ; number++) {
    const name = `${base}.${String(number).padStart(3, '0')}`;
    if (!directory.find({ user, name })) return name;
  }
}

/** The entry as it should be; null if it is text, code or noise, or has no blocks to keep. */
export function mendedEntry(volume: Volume, slot: number): Uint8Array | null {
  const { format } = volume;
  const found = entryBytes(volume, slot);
  const valid = new Uint8Array(DIRECTORY_ENTRY_SIZE);
  setName(valid, 0, unusedName(volume, 0, 'FOUND'));
  valid.set(found.subarray(FIELD.blocks), FIELD.blocks);
  const withFields = (fields: readonly (typeof FIELDS)[number][]): Uint8Array => {
    const entry = valid.slice();
    for (const { start, end } of fields) entry.set(found.subarray(start, end), start);
    return entry;
  };
  const sound = FIELDS.filter((each) => (parse(format, withFields([each]))?.user ?? Infinity) <= MAX_USER);
  const has = (field: (typeof FIELDS)[number]['field']): boolean => sound.some((each) => each.field === field);
  const entry = withFields(sound);
  const extent = parse(format, entry);
  const blocks = extent ? usedBlocks(extent) : [];
  if (!extent || blocks.length === 0 || new Set(blocks).size < blocks.length) return null;

  const { files } = new ParsedDirectory(format, volume.read);
  const owned = new Set(files.flatMap(({ extents }) => extents.flatMap(usedBlocks)));
  const own = blocks.filter((block) => isDataBlock(format, block) && !owned.has(block));
  const hasOneFault = sound.length >= FIELDS.length - 1;
  const isText = found.every((byte) => byte >= 0x20 && byte < 0x7f);
  if (own.length === 0 || isText || (!hasOneFault && own.length < blocks.length)) return null;

  const lacksIt = ({ extents }: (typeof files)[number]): boolean =>
    extents.every(({ firstRecord }) => firstRecord !== extent.firstRecord);
  const rest = files.find(
    (file) => file.name === extent.name && (!has('user') || file.user === extent.user) && lacksIt(file),
  );
  const user = rest?.user ?? extent.user;
  const isTaken = !rest && files.some((file) => file.user === user && file.name === extent.name);
  if (isTaken) setName(entry, user, unusedName(volume, user, extent.name));
  entry[FIELD.user] = user;
  const firstRecord = has('name') && !isTaken ? extent.firstRecord : 0;
  if (has('extent') && has('recordCount') && firstRecord === extent.firstRecord) return entry;
  const span = (extent.blocks.lastIndexOf(blocks[blocks.length - 1]) + 1) * recordsPerBlock(format);
  const counted = extent.endRecord - extent.firstRecord;
  const isCounted = has('recordCount') && counted <= span && counted > span - recordsPerBlock(format);
  const endRecord = firstRecord + (isCounted ? counted : span);
  entry.set(encodeExtent(format, { ...extent, name: '', firstRecord, endRecord }).subarray(FIELD.extent), FIELD.extent);
  return entry;
}
