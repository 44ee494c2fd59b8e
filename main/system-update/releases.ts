/** How the system disks of earlier releases are recognised. A release that changes the system adds its forerunner here. */
import { createHash } from 'node:crypto';
import { END_OF_TEXT } from '../../emulator/disk/directory';
import { RECORD_SIZE } from '../../emulator/disk/formats';

export interface Release {
  readonly commit: string;
  /** The digest of the 512 bytes that the boot PROM reads. */
  readonly loader: string;
  /** The digests of the files that it shipped, by name. `@OS.COM` is the bundled generation. */
  readonly files: Readonly<Record<string, string>>;
  /** Where each generation of `@OS.COM` has its start-up command, which a 0 ends. */
  readonly startupOffset: number;
}

export const EARLIER_RELEASES: readonly Release[] = [
  {
    commit: '983c1ae',
    loader: 'b44b08af3acc12f6',
    files: {
      '@OS.COM': '93c6c2ef2f850c29',
      'DUMP.COM': 'c4a123185690e3c2',
      'FORMAT.COM': '6f05b22fdd2eab9b',
      'PIP.COM': '46f8c7466e738871',
      'PLO.COM': '534037c031dfc77f',
      'PRTDEMO.COM': '1c0ca735912db484',
      'README.TXT': '006408fecb9ea213',
      'STAT.COM': '37f046668eded31c',
      'SUBMIT.COM': 'bacec0136fbb380a',
      'SYSGEN.COM': 'b260f4a1d063fafe',
      'WSPATCH.COM': 'b70569227cbe98ef',
      'XSUB.COM': '90328c253cd6013d',
    },
    startupOffset: 0x16b5,
  },
];

/** In whole records, since a copy made by the guest does not keep the exact length. */
export function digestOf(bytes: Uint8Array): string {
  const padding = new Uint8Array(-bytes.length & (RECORD_SIZE - 1)).fill(END_OF_TEXT);
  return createHash('sha256').update(bytes).update(padding).digest('hex').slice(0, 16);
}
