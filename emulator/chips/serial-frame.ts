/** The form of a character on an asynchronous line. A frame is the levels after the start bit, the first in bit 0. */

export interface FrameFormat {
  /** Data bits. */
  readonly length: number;
  readonly parity: 'none' | 'odd' | 'even';
  /** 1, 1.5 or 2. */
  readonly stopBits: number;
}

export interface ReceivedFrame {
  /** In a word of less than 8 bits the parity bit follows the data, then ones. */
  readonly byte: number;
  readonly parityError: boolean;
  readonly framingError: boolean;
}

/** The line rests at 1, for longer than any frame. */
const IDLE = 0xfff;

function oddOnes(value: number): boolean {
  return value !== 0 && !oddOnes(value & (value - 1));
}

const bitsBeforeStop = ({ length, parity }: FrameFormat): number => length + (parity === 'none' ? 0 : 1);

export function bitTimes(format: FrameFormat): number {
  return 1 + bitsBeforeStop(format) + format.stopBits;
}

export function encodeFrame(byte: number, { length, parity }: FrameFormat): number {
  const data = byte & ((1 << length) - 1);
  const parityZero = parity !== 'none' && oddOnes(data) !== (parity === 'even');
  return (data | (~Number(parityZero) << length)) & IDLE;
}

export function decodeFrame(frame: number, format: FrameFormat): ReceivedFrame {
  const stop = 1 << bitsBeforeStop(format);
  return {
    byte: (frame | -stop) & 0xff,
    parityError: ((frame ^ encodeFrame(frame, format)) & (stop - 1)) !== 0,
    framingError: (frame & stop) === 0,
  };
}
