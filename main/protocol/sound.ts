/** What there is to hear, and when. The page makes the sounds themselves. */
import type { DiskSize } from '../../emulator/disk/medium';

export const MAX_VOLUME = 100;

export type SoundName =
  | `${'step' | 'insert'} ${DiskSize}`
  | 'eject'
  | 'beep'
  | 'key'
  | 'wide key'
  | 'daisy wheel'
  | 'needles'
  | 'carriage'
  | 'feed';

export interface Cue {
  readonly name: SoundName;
  /** Milliseconds on the clock of its batch. */
  readonly at: number;
  /** How long the carriage or the paper moves. */
  readonly ms?: number;
}

export interface CueBatch {
  /** The batches of one clock fit together without a seam. */
  readonly clock: 'machine' | 'host';
  /** What that clock showed when the batch was sent. */
  readonly now: number;
  /** In the order of their times. */
  readonly cues: readonly Cue[];
}

export interface SoundStates {
  sound: {
    /** False while muted, at unlimited speed, paused or rewound. What is still sounding then ends. */
    readonly audible: boolean;
    /** The sizes of the drives that run, each once. */
    readonly spindles: readonly DiskSize[];
  };
}

export interface SoundSignals {
  cues: CueBatch;
}
