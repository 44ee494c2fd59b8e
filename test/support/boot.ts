/** Machines that start from given disks, and the disks to start them from. */
import { assemble } from '../../emulator/assembler/assembler';
import { DEFAULT_CONFIG, type MachineConfig } from '../../emulator/config';
import { withSystemTracks } from '../../emulator/cpa/loader/system-tracks';
import { buildProm } from '../../emulator/cpa/prom/prom';
import { type NewFile, writeFiles } from '../../emulator/disk/file-system';
import { FORMATS, type FormatId } from '../../emulator/disk/formats';
import { formattedMedium } from '../../emulator/disk/geometry';
import { type Medium, trackAt, withTrack } from '../../emulator/disk/medium';
import { buildTrack, readSectors, type Sector } from '../../emulator/disk/sectors';
import { Machine } from '../../emulator/machine';
import { GuestDriver } from './guest-driver';

const ourProm = buildProm();

export function powerOn(disks: (Medium | null)[], config: Partial<MachineConfig> = {}, prom = ourProm): GuestDriver {
  const machine = new Machine({ ...DEFAULT_CONFIG, ...config }, prom);
  for (const [index, medium] of disks.entries()) if (medium) machine.drives[index].insert(medium);
  machine.powerOn();
  return new GuestDriver(machine);
}

export function dataDisk(id: FormatId, files: NewFile[] = []): Medium {
  return writeFiles(formattedMedium(FORMATS[id]), FORMATS[id], files);
}

export function bootDisk(id: FormatId, files: NewFile[]): Medium {
  return withSystemTracks(dataDisk(id, files), FORMATS[id]);
}

/** Absolute Z80 code. */
export function z80(origin: number, source: string): Uint8Array {
  return assemble({ entry: 'TEST.MAC', read: () => `\t.z80\n\taseg\n\torg ${origin}\n${source}\n\tend\n` }).bytes;
}

/** Source that puts the text at the top of an 80 x 24 screen and halts. It keeps A. */
export function showing(text: string): string {
  return `
    di
    ld hl,text
    ld de,0f800h
    ld bc,${text.length}
    ldir
    halt
text: db '${text}'`;
}

/** Bytes in which no two records are alike. */
export function pattern(length: number, seed = 1): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Math.imul(i + seed * 65537, 0x9e3779b1) >>> 21;
  return bytes;
}

export function memory(driver: GuestDriver, from: number, length: number): Uint8Array {
  return Uint8Array.from(driver.bytes(from, length));
}

/** The medium with the sectors of one track changed; null drops a sector. */
export function editTrack(
  medium: Medium,
  cylinder: number,
  side: number,
  edit: (sector: Sector) => Sector | null,
): Medium {
  const track = trackAt(medium, cylinder, side);
  if (!track) throw new Error('The track is not formatted');
  const sectors = readSectors(track).flatMap((sector) => edit(sector) ?? []);
  return withTrack(medium, cylinder, side, buildTrack(medium.size, track.encoding, sectors));
}

/** What the tracks hold, whatever the gaps and the order of the sectors. */
export function contents({ tracks }: Medium, from = 0, to = tracks.length): string[] {
  return tracks.slice(from, to).map((track) =>
    readSectors(track)
      .map(({ cylinder, side, number, data, badIdCrc, badDataCrc }) =>
        [cylinder, side, number, badIdCrc, badDataCrc, data && Buffer.from(data).toString('base64')].join(),
      )
      .sort()
      .join(),
  );
}

/** Source for a boot record that makes the new PROM act like the old: six sectors of cylinder 1, entered at 42EH. */
export const LIKE_OLD_PROM = `
    ld a,29h
    out (10h),a
    ld a,0a9h
    out (10h),a
    ld a,6
    ld (7f2h),a
    ld a,1
    ld (3f3h),a
    ld hl,42eh
    ld (175h),hl
    pop hl
    ld e,1
    jp 165h`;

/** Source for a program that takes keys from the BIOS to 4000H. */
export const READ_CONIN = `
    ld hl,(1)
    ld de,6
    add hl,de
    ld (conin+1),hl
    ld hl,4000h
next: push hl
conin: call 0
    pop hl
    ld (hl),a
    inc hl
    jr next`;
