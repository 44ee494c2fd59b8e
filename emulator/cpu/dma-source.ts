/** `DmaLoop` of ./dma-loop.ts, as AssemblyScript. It calls the core of each CPU. */
import { STATE_DECLARATION } from './instructions/access';
import { DMA_BYTES, DMA_CELLS } from './memory';

/** Times count from the call. A run that cannot be followed by another is left for the caller to add. */
export const DMA_SOURCE = `
  ${STATE_DECLARATION}
  @unmanaged class Progress { elapsed: i32; passed: i32; }

  @external("cores", "main") declare function runMain(z: State, opcode: i32): void;
  @external("cores", "second") declare function runSecond(z: State, opcode: i32): void;

  @inline function timeOf(byte: i32, turnStart: i32, trackLength: i32, revolution: i32): i32 {
    return turnStart + i32(ceil<f64>((f64(byte) * f64(revolution)) / f64(trackLength)));
  }

  export function run(
    main: State, second: State, end: i32, waitStates: i32,
    first: i32, count: i32, turnStart: i32, trackLength: i32, revolution: i32,
  ): i32 {
    const progress = changetype<Progress>(${DMA_CELLS});
    let elapsed = 0, passed = 0, used: i32, due = timeOf(first, turnStart, trackLength, revolution);
    while (true) {
      progress.elapsed = elapsed;
      progress.passed = passed;
      const z = second.latchReady ? main : second;
      if (z == main) {
        main.limit = min(end, due) - elapsed;
        runMain(main, -1);
        used = main.clocks;
      } else {
        const fetches = second.fetches;
        second.limit = 1;
        runSecond(second, -1);
        used = second.clocks + min(waitStates, (second.fetches - fetches) & 0x7f);
      }
      z.clocks = 0;
      elapsed += used;
      if (z.limit <= 0 || z.trappedWrites != 0 || elapsed >= end) break;
      if (elapsed < due) continue;

      due = timeOf(first + passed + 1, turnStart, trackLength, revolution);
      if (!second.latchReady || passed == count || elapsed >= due) break;
      if (second.latchInput >= 0) second.latch = load<u8>(passed, ${DMA_BYTES});
      else store<u8>(passed, second.latch, ${DMA_BYTES});
      second.latchReady = 0;
      passed++;
    }
    return used;
  }`;
