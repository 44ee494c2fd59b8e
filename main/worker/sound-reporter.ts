/** Gathers the steps of the heads and the keyboard's beeps, watches the motors, and reports them after each turn. */
import { CLOCK_HZ } from '../../emulator/config';
import type { DiskSize } from '../../emulator/disk/medium';
import type { Machine, MachineListener } from '../../emulator/machine';
import type { Cue, SoundName } from '../protocol/sound';
import type { SoundReport } from './messages';

const CLOCKS_PER_MS = CLOCK_HZ / 1000;
/** A turn that covers more machine time than this was not paced. */
const LONGEST_PACED_TURN_MS = 300;
/** Steps that come faster than a drive could make them are thinned to single ticks, so far apart and so late at most. */
const HURRIED_STEP_MS = 70;
const HURRIED_LAG_MS = 220;
const BEEP_INTERVAL_MS = 150;

export interface SoundSource {
  readonly machine: Machine;
  readonly running: boolean;
}

export class SoundReporter implements MachineListener {
  /** While false, nothing is gathered or reported. */
  enabled = false;
  private steps: Cue[] = [];
  private hasBeeped = false;
  private reportedSpindles = '';
  /** By the host's clock. */
  private nextTick = 0;
  private nextBeep = 0;

  constructor(
    private readonly source: SoundSource,
    private readonly hostMs: () => number,
    private readonly post: (report: SoundReport) => void,
  ) {}

  stepped(drive: number): void {
    if (!this.listening) return;
    const { machine } = this.source;
    this.steps.push({ name: `step ${machine.drives[drive].size}`, at: machine.clock / CLOCKS_PER_MS });
  }

  beeped(): void {
    this.hasBeeped ||= this.listening;
  }

  /** `authentic` says that the drives are paced. Posts nothing unless there is something new. */
  send(authentic: boolean): void {
    if (!this.enabled && this.reportedSpindles === '') return;
    const { listening } = this;
    const { machine } = this.source;
    const now = machine.clock / CLOCKS_PER_MS;
    const cues = listening ? this.cuesUntil(now, authentic) : [];
    this.steps = [];
    this.hasBeeped = false;

    const running = listening ? machine.drives.filter((drive) => drive.running) : [];
    const spindles: DiskSize[] = [...new Set(running.map(({ size }) => size))].sort();
    if (cues.length === 0 && spindles.join() === this.reportedSpindles) return;
    this.reportedSpindles = spindles.join();
    this.post({ spindles, batch: { clock: 'machine', now, cues } });
  }

  private get listening(): boolean {
    return this.enabled && this.source.running;
  }

  private cuesUntil(now: number, authentic: boolean): Cue[] {
    const { steps } = this;
    if (steps.length === 0 && !this.hasBeeped) return [];
    const host = this.hostMs();
    const paced = authentic && steps.every(({ at }) => now - at <= LONGEST_PACED_TURN_MS);
    const cues = paced ? steps : steps.flatMap(({ name }) => this.tick(name, now, host));
    if (this.hasBeeped && host >= this.nextBeep) {
      this.nextBeep = host + BEEP_INTERVAL_MS;
      cues.push({ name: 'beep', at: now });
    }
    return cues.sort((a, b) => a.at - b.at);
  }

  private tick(name: SoundName, now: number, host: number): Cue[] {
    const lag = Math.max(this.nextTick - host, 0);
    if (lag > HURRIED_LAG_MS) return [];
    this.nextTick = host + lag + HURRIED_STEP_MS;
    return [{ name, at: now + lag }];
  }
}
