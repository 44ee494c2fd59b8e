/** Puts today's system on a system disk of an earlier release. Only files that are as that release shipped them go. */
import { withSystemTracks } from '../../emulator/cpa/loader/system-tracks';
import { MAX_STARTUP_LENGTH, type SystemChoices, systemOptionsSchema } from '../../emulator/cpa/options';
import { writeWhatFits } from '../../emulator/cpa/shipped-files';
import { BANKED_FILE, generateSystem, SYSTEM_FILE } from '../../emulator/cpa/sysgen';
import { textOf } from '../../emulator/disk/bytes';
import { type FileInfo, readDirectory, readFile, renameFile } from '../../emulator/disk/file-system';
import { type Format, isFormatId } from '../../emulator/disk/formats';
import type { Medium } from '../../emulator/disk/medium';
import { type Message, UserError } from '../../emulator/errors';
import { earlierReleaseOf, unchangedFiles } from './recognise';
import type { Release } from './releases';

export interface Updated {
  readonly medium: Medium;
  /** On the user's files that have the name of one of ours, and on ours that had no room. */
  readonly notes: readonly Message[];
}

const NOT_EARLIER: Message = {
  en: 'It is no system disk of an earlier release, so there is nothing to update.',
  de: 'Das ist keine Systemdiskette einer früheren Ausgabe; es gibt nichts zu aktualisieren.',
};

/** Empty if the file is some other program. */
function startupOf(system: Uint8Array, { startupOffset }: Release): string {
  const [command, ...padding] = textOf(system.subarray(startupOffset, startupOffset + MAX_STARTUP_LENGTH + 1)).split(
    '\0',
  );
  return (padding.length > 0 && systemOptionsSchema.shape.startup.safeParse(command).data) || '';
}

function unusedBackupName(files: readonly FileInfo[]): string {
  for (let number = 1; ; number++) {
    const name = `@OS${number === 1 ? '' : number}.OLD`;
    if (!files.some((file) => file.name === name)) return name;
  }
}

/** Without a start-up command among the `choices`, that of the old system is kept. */
export function updateSystem(medium: Medium, format: Format, choices: SystemChoices): Updated {
  const release = earlierReleaseOf(medium);
  if (!release || !isFormatId(format.id)) throw new UserError(NOT_EARLIER);
  const present = readDirectory(medium, format).files.filter(({ user }) => user === 0);
  const unchanged = unchangedFiles(medium, format, release);
  const named = (files: readonly FileInfo[], name: string): FileInfo | undefined =>
    files.find((file) => file.name === name);
  const oldSystem = named(present, SYSTEM_FILE);
  const startup =
    choices.startup ?? (oldSystem && startupOf(readFile(medium, format, oldSystem, { salvage: true }), release));
  const system = generateSystem({ ...choices, format: format.id, startup });

  const notes: Message[] = [];
  let updated = medium;
  if (oldSystem && !named(unchanged, SYSTEM_FILE)) {
    const name = unusedBackupName(present);
    updated = renameFile(medium, format, oldSystem, { user: 0, name });
    notes.push({
      en: `The earlier ${SYSTEM_FILE} is kept as ${name}.`,
      de: `Das frühere ${SYSTEM_FILE} bleibt als ${name} erhalten.`,
    });
  }
  const files = readDirectory(system.medium, format).files.flatMap((file) => {
    const { name } = file;
    // The banked system of any generation starts only beside its own @OS.COM, so it goes with that.
    const old = named(name === BANKED_FILE && Object.hasOwn(release.files, name) ? present : unchanged, name);
    if (name !== SYSTEM_FILE && !old) {
      const isUsers = named(present, name) !== undefined;
      if (isUsers) notes.push({ en: `Your own ${name} stays.`, de: `Ihre eigene Datei ${name} bleibt.` });
      // What the user has erased stays away too.
      if (isUsers || Object.hasOwn(release.files, name)) return [];
    }
    return { ...(old ?? file), bytes: readFile(system.medium, format, file) };
  });
  const { medium: written, leftOut } = writeWhatFits(updated, format, files);
  if (leftOut.length > 0) {
    const names = leftOut.join(', ');
    notes.push({ en: `The disk has no room for ${names}.`, de: `Für ${names} ist auf der Diskette kein Platz.` });
  }
  return { medium: withSystemTracks(written, format), notes };
}
