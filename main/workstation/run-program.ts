/** The offer to run a program that has just come onto a disk. */
import { DRIVE_LETTERS } from '../../emulator/config';
import type { FileName } from '../../emulator/disk/file-system';
import { type Message, UserError } from '../../emulator/errors';
import { isProgram } from '../import/file-types';
import type { NoticeAction } from './notices';
import type { Services } from './services';

/** Among more programs than these, none stands out. */
const MAX_OFFERS = 3;

const NOT_AT_PROMPT: Message = {
  en: 'A program can be started only at the prompt (A>). Switch on or leave the running program, then try again.',
  de: 'Ein Programm lässt sich nur am Prompt (A>) starten. Schalten Sie ein oder beenden Sie das laufende Programm, und versuchen Sie es erneut.',
};
const DISK_HAS_LEFT: Message = {
  en: 'The disk with that program has left its drive.',
  de: 'Die Diskette mit diesem Programm liegt nicht mehr im Laufwerk.',
};

/** The program's drive becomes the current one, where it will look for its overlays. */
export function runActions({ controller }: Services, drive: number, files: readonly FileName[]): NoticeAction[] {
  const disk = controller.drives.at(drive)?.disk;
  const programs = files.filter(({ user, name }) => user === 0 && isProgram(name));
  return (programs.length > MAX_OFFERS ? [] : programs).map(({ name }) => {
    const command = name.slice(0, name.lastIndexOf('.'));
    const prefix = `${DRIVE_LETTERS[drive]}:`;
    return {
      label: { en: `Run ${command}`, de: `${command} starten` },
      async run() {
        if (controller.drives.at(drive)?.disk !== disk) throw new UserError(DISK_HAS_LEFT);
        // With its drive before it, a program named DIR or TYPE is not taken for the built-in command.
        if (!(await controller.typeAtPrompt(`${prefix}\r${prefix}${command}\r`))) throw new UserError(NOT_AT_PROMPT);
      },
    };
  });
}
