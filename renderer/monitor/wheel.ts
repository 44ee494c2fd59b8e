import { useRef, type WheelEvent } from 'react';

const PIXELS_PER_LINE = 32;

/** Turns the wheel, or the many small moves of a touchpad, into whole lines. */
export function useWheel(scroll: (lines: number) => void): (event: WheelEvent) => void {
  const pixels = useRef(0);
  return ({ deltaY, deltaMode }) => {
    pixels.current += deltaMode === 0 ? deltaY : deltaY * PIXELS_PER_LINE;
    const lines = Math.trunc(pixels.current / PIXELS_PER_LINE);
    pixels.current -= lines * PIXELS_PER_LINE;
    if (lines !== 0) scroll(lines);
  };
}
