/** Decides whether anything is to be heard, and passes on to the front ends what drives, keyboard and printers do. */
import type { DiskSize } from '../../emulator/disk/medium';
import type { RealModel } from '../../emulator/printer/dialects';
import type { Motion } from '../../emulator/printer/motion';
import type { CueBatch, SoundName } from '../protocol/sound';
import type { JobReceiver } from '../spooler/receiver';
import { PrintRhythm } from './print-rhythm';
import type { Services } from './services';

/** `started` settles when the disks of the last session are back in, which nobody's hand does. */
export function reportSounds(
  services: Pick<Services, 'controller' | 'settings' | 'publish'>,
  printers: JobReceiver,
  play: (batch: CueBatch) => void,
  started: Promise<void>,
): void {
  const { controller, settings, publish } = services;
  const rhythm = new PrintRhythm();
  let wanted = false;
  let spindles: readonly DiskSize[] = [];
  let hasStarted = false;

  function audible(): boolean {
    const { mode, paused } = controller.status;
    return wanted && !paused && mode !== 'rewound';
  }

  function playMotions(motions: readonly Motion[], model: RealModel): void {
    const now = performance.now();
    const cues = rhythm.cuesFor(motions, model, now);
    if (cues.length > 0) play({ clock: 'host', now, cues });
  }

  function followState(): void {
    printers.onMotions = audible() ? playMotions : null;
    if (!audible()) rhythm.reset();
    // A machine thread that has died reports no end of its motors.
    if (controller.status.mode === 'off') spindles = [];
    publish('sound', { audible: audible(), spindles: audible() ? spindles : [] });
  }

  function followSettings(): void {
    const { muted, volume, speed } = settings.value;
    const before = wanted;
    wanted = !muted && volume > 0 && speed !== 'unlimited';
    if (wanted !== before) controller.setSound(wanted);
    followState();
  }

  function playNow(name: SoundName): void {
    const now = performance.now();
    if (hasStarted && audible()) play({ clock: 'host', now, cues: [{ name, at: now }] });
  }

  followSettings();
  settings.onChange(followSettings);
  void started.then(() => {
    hasStarted = true;
  });
  controller.on('status', followState);
  controller.on('inserted', ({ disk }) => playNow(`insert ${disk.medium.size}`));
  controller.on('ejected', () => playNow('eject'));
  controller.on('sound', (report) => {
    spindles = report.spindles;
    followState();
    if (audible() && report.batch.cues.length > 0) play(report.batch);
  });
}
