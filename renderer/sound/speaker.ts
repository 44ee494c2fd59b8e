/** The audio device. It is opened for the first sound, suspended soon after the last, and closed for silence. */
import { FADE, Mixer } from './mixer';

/** Long enough to stay awake between keys, since waking delays a sound. */
const AWAKE_MS = 2000;
/** A context that has not started by then is blocked, or has no device. Its sounds must not pile up for later. */
const START_MS = 2000;
const CLOSE_MS = 3 * FADE * 1000;

interface Device {
  readonly context: AudioContext;
  readonly mixer: Mixer;
}

/** Without sound the workstation works as well, so a device that fails is not worth a word. */
const ignore = (): void => {};

export class Speaker {
  private device: Device | null = null;
  private volume = 0;
  private awake = false;
  private sleepTimer: ReturnType<typeof setTimeout> | undefined;
  private startTimer: ReturnType<typeof setTimeout> | undefined;

  /** `open` may throw. */
  constructor(private readonly open: () => AudioContext) {}

  /** 0 ends all that is sounding or due. */
  setVolume(volume: number): void {
    if (volume === this.volume) return;
    this.volume = volume;
    this.device?.mixer.setVolume(volume);
    if (volume === 0) this.close();
  }

  /** Wakes the device for `use`, unless the volume is 0 or there is none. */
  sound(use: (mixer: Mixer) => void): void {
    const device = this.volume > 0 ? this.wake() : null;
    if (!device) return;
    use(device.mixer);
    clearTimeout(this.sleepTimer);
    const { secondsLeft } = device.mixer;
    if (Number.isFinite(secondsLeft)) this.sleepTimer = setTimeout(() => this.sleep(), secondsLeft * 1000 + AWAKE_MS);
  }

  private wake(): Device | null {
    if (this.awake) return this.device;
    try {
      const context = this.device?.context ?? this.open();
      this.device ??= { context, mixer: new Mixer(context, this.volume) };
      context.resume().catch(ignore);
      this.awake = true;
      this.startTimer = setTimeout(() => context.state === 'running' || this.close(), START_MS);
    } catch {
      this.device = null;
    }
    return this.device;
  }

  private sleep(): void {
    clearTimeout(this.startTimer);
    this.awake = false;
    if (this.device?.context.state === 'running') this.device.context.suspend().catch(ignore);
    else this.close();
  }

  private close(): void {
    const context = this.device?.context;
    clearTimeout(this.sleepTimer);
    clearTimeout(this.startTimer);
    this.device = null;
    this.awake = false;
    if (context) setTimeout(() => context.close().catch(ignore), CLOSE_MS);
  }
}
