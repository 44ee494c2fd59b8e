/** Decides whether anything is to be heard, and passes on to the front ends what drives, keyboard and printers do. */
import type { DiskSize } from '../../emulator/disk/medium';
import type { CueBatch, SoundName } from '../protocol/sound';
import type { Services } from './services';

/** `started` settles when the disks of the last session are back in, which nobody's hand does. */
export function reportSounds(services: Services, play: (batch: CueBatch) => void, started: Promise<void>): void {
  const { controller, settings, publish } = services;
  let wanted = false;
  let spindles: readonly DiskSize[] = [];
  let hasStarted = false;

  function audible(): boolean {
    const { mode, paused } = controller.status;
    return wanted && !paused && mode !== 'rewound';
  }

  function publishState(): void {
    // A machine thread that has died reports no end of its motors.
    if (controller.status.mode === 'off') spindles = [];
    publish('sound', { audible: audible(), spindles: audible() ? spindles : [] });
  }

  function followSettings(): void {
    const { muted, volume, speed } = settings.value;
    const before = wanted;
    wanted = !muted && volume > 0 && speed !== 'unlimited';
    if (wanted !== before) controller.setSound(wanted);
    publishState();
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
  controller.on('status', publishState);
  controller.on('inserted', ({ disk }) => playNow(`insert ${disk.medium.size}`));
  controller.on('ejected', () => playNow('eject'));
  controller.on('sound', (report) => {
    spindles = report.spindles;
    publishState();
    if (audible() && report.batch.cues.length > 0) play(report.batch);
  });
}
