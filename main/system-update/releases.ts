/** How the system disks of earlier releases are recognised. A release that changes the system adds its forerunner here. */
import { createHash } from 'node:crypto';
import { END_OF_TEXT } from '../../emulator/disk/directory';
import { RECORD_SIZE } from '../../emulator/disk/formats';

export interface Release {
  readonly commit: string;
  /** The digest of the 512 bytes that the boot PROM reads. */
  readonly loader: string;
  /** The digests of the files that it shipped, by name: one for each language. `@OS.*` is the bundled generation. */
  readonly files: Readonly<Record<string, readonly string[]>>;
  /** Where each generation of `@OS.COM` has its start-up command, which a 0 ends. */
  readonly startupOffset: number;
}

export const EARLIER_RELEASES: readonly Release[] = [
  {
    commit: '983c1ae',
    loader: 'b44b08af3acc12f6',
    files: {
      '@OS.COM': ['93c6c2ef2f850c29'],
      'DUMP.COM': ['c4a123185690e3c2'],
      'FORMAT.COM': ['6f05b22fdd2eab9b'],
      'PIP.COM': ['46f8c7466e738871'],
      'PLO.COM': ['534037c031dfc77f'],
      'PRTDEMO.COM': ['1c0ca735912db484'],
      'README.TXT': ['006408fecb9ea213'],
      'STAT.COM': ['37f046668eded31c'],
      'SUBMIT.COM': ['bacec0136fbb380a'],
      'SYSGEN.COM': ['b260f4a1d063fafe'],
      'WSPATCH.COM': ['b70569227cbe98ef'],
      'XSUB.COM': ['90328c253cd6013d'],
    },
    startupOffset: 0x16b5,
  },
  {
    commit: '32ec103',
    loader: '271394060c9a3b2f',
    files: {
      '@OS.BNK': ['c3c0fdb686c9a2b8'],
      '@OS.COM': ['b5a717bfea7d1419'],
      'BRIEF.TXT': ['898547f4dfab338f'],
      'DUMP.COM': ['c4a123185690e3c2'],
      'FORMAT.COM': ['5a80d0fe099536d3'],
      'LETTER.TXT': ['0c7408ce77c8f264'],
      'PIP.COM': ['6bc0042b080968b4'],
      'PLO.COM': ['534037c031dfc77f'],
      'PRTDEMO.COM': ['b15cf3fddad5c69f'],
      'README.TXT': ['380e67a8828afe15', '45f035c9a24e9639'],
      'STAT.COM': ['01e14cbcc615e923'],
      'SUBMIT.COM': ['bacec0136fbb380a'],
      'SYSGEN.COM': ['7d7825455225b793'],
      'TERM.COM': ['c3ad8377c70fb07e'],
      'TEXT.COM': ['5b4d7bcfa8786e29', '496bf8d2c11a800a'],
      'WSPATCH.COM': ['bea70d1e798b7075'],
      'XMODEM.COM': ['7feaf982ae9140a1'],
      'XSUB.COM': ['90328c253cd6013d'],
    },
    startupOffset: 0x16b5,
  },
];

/** In whole records, since a copy made by the guest does not keep the exact length. */
export function digestOf(bytes: Uint8Array): string {
  const padding = new Uint8Array(-bytes.length & (RECORD_SIZE - 1)).fill(END_OF_TEXT);
  return createHash('sha256').update(bytes).update(padding).digest('hex').slice(0, 16);
}
