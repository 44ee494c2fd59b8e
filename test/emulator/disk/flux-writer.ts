/** Records a medium as a drive with faults would, and stores the flux as SuperCard Pro does. */
import { concatBytes } from '../../../emulator/disk/bytes';
import { encodeCells } from '../../../emulator/disk/cells';
import { placesOf } from '../../../emulator/disk/containers/container';
import type { Medium, Track } from '../../../emulator/disk/medium';

export interface Recording {
  revolutions?: number;
  rpm?: number;
  /** 1.03 for a drive that is 3% fast. */
  speed?: number;
  /** The share by which the speed swings within a turn. */
  wobble?: number;
  /** The standard deviation of each transition's place, as a share of an MFM cell. */
  jitter?: number;
  /** How far the index hole lies from where the formatter had it, as a share of a turn. */
  turned?: number;
  /** Bytes of the track that give no flux in this revolution. */
  dropout?: (place: number, revolution: number) => [from: number, to: number] | null;
}

const long = (value: number) => [value, value >> 8, value >> 16, value >>> 24];

function randomFrom(seed: number) {
  let state = seed;
  const uniform = () => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return state / 2 ** 32 - 0.5;
  };
  return () => 2 * (uniform() + uniform() + uniform());
}

/** In ticks of 25 ns, for each revolution. */
function fluxOf(track: Track, place: number, rpm: number, recording: Recording): number[][] {
  const { revolutions = 3, speed = 1, wobble = 0, jitter = 0, turned = 0, dropout = () => null } = recording;
  const cells = encodeCells(track, 2 * track.bytes.length);
  const count = 8 * cells.length;
  const cellTicks = 2.4e9 / rpm / speed / count;
  const deviation = (jitter * cellTicks) / (track.encoding === 'fm' ? 2 : 1);
  const random = randomFrom(place + 1);
  let [time, last] = [0, 0];
  return Array.from({ length: revolutions }, (_, revolution) => {
    const [from, to] = dropout(place, revolution) ?? [0, 0];
    const ticks = [];
    for (let i = 0; i < count; i++) {
      const cell = (i + Math.round(turned * count)) % count;
      time += cellTicks * (1 + (wobble && wobble * Math.sin((2 * Math.PI * i) / count)));
      if (!(cells[cell >> 3] & (0x80 >> (cell & 7))) || (cell >= 16 * from && cell < 16 * to)) continue;
      const at = Math.round(time + deviation * random());
      ticks.push(at - last);
      last = at;
    }
    return ticks;
  });
}

/** `tracks` has the ticks of each revolution, by track number. */
export function superCardProOf(tracks: Map<number, number[][]>, heads = 0): Uint8Array {
  const header = new Uint8Array(0x2b0);
  const revolutions = [...tracks.values()][0].length;
  header.set([83, 67, 80, 0x24, 0x80, revolutions, 0, Math.max(...tracks.keys()), 1, 0, heads]);
  let offset = header.length;
  const parts = [...tracks].flatMap(([number, flux]) => {
    header.set(long(offset), 16 + 4 * number);
    const words = flux.map((ticks) => {
      const bytes = [];
      for (const tick of ticks) {
        for (let over = tick >> 16; over > 0; over--) bytes.push(0, 0);
        bytes.push(tick >> 8, tick);
      }
      return Uint8Array.from(bytes);
    });
    let at = 4 + 12 * revolutions;
    const table = words.flatMap(({ length }, i) => {
      at += length;
      return [flux[i].reduce((sum, tick) => sum + tick, 0), length / 2, at - length].flatMap(long);
    });
    offset += at;
    return [[84, 82, 75, number], table, ...words];
  });
  return concatBytes([header, ...parts]);
}

export function superCardPro(medium: Medium, recording: Recording = {}): Uint8Array {
  const rpm = recording.rpm ?? (medium.size === '8' ? 360 : 300);
  const tracks = placesOf(medium)
    .filter(({ track }) => track)
    .map(({ cylinder, side, track }) => [2 * cylinder + side, fluxOf(track, 2 * cylinder + side, rpm, recording)]);
  return superCardProOf(new Map(tracks), medium.sides === 1 ? 1 : 0);
}
