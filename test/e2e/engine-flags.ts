/**
 * For V8 in the processes that the tests start. In a run of seconds its best compiler costs more than it gains, and code
 * and memory that it gives up are needed again at once.
 */
export const ENGINE_FLAGS = [
  '--maglev',
  '--no-turbofan',
  '--liftoff-only',
  '--no-flush-bytecode',
  '--no-memory-reducer',
  '--no-concurrent-sparkplug',
  '--single-threaded-gc',
];
