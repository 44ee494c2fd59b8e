/**
 * What must agree between the fields of a state, lest the machine throw, catch up for ever, or wait for something that
 * never comes. Unlike the schemas, these rules follow today's machine: they are applied after the migrations.
 */
import { CLOCK_HZ } from '../../emulator/config';
import { Machine } from '../../emulator/machine';
import { invalidField } from './damaged';
import type { NewestState } from './migrations';

/** No device plans further ahead, and no timer is later than a second. */
const FURTHEST_AHEAD = 60 * CLOCK_HZ;
const LONGEST_OVERDUE = CLOCK_HZ;
const LONGEST_CTC_PERIOD = 256 * 256;
const SIO_EMPTY = -1;
const K5122_READ = 0x01;
/** The floppy card sets this timer anew if it does not fit the turning disk. */
const BYTE_TIMER = 'k5122.byte';

function check(holds: boolean, path: string): void {
  if (!holds) throw invalidField(path);
}

/** By their hardware. Making a machine costs more than all the checks, so one that is still about serves again. */
const spares = new Map<string, WeakRef<Machine>>();

function spareFor({ config, memory }: NewestState): Machine {
  const hardware = JSON.stringify(config);
  const machine = spares.get(hardware)?.deref() ?? new Machine(config, memory.prom);
  spares.set(hardware, new WeakRef(machine));
  return machine;
}

/** A machine of the same hardware has these cards, and keeps only the timers and sources whose names it knows. */
function checkNames(state: NewestState): void {
  const machine = spareFor(state);
  const { cards } = machine.save();
  for (const name of Object.keys({ ...cards, ...state.cards })) {
    check(name in cards && name in state.cards, `cards.${name}`);
  }
  machine.restore(state);
  const { scheduler, chain } = machine.save();
  for (const name of Object.keys(state.scheduler.timers)) {
    check(Object.hasOwn(scheduler.timers, name) || name === BYTE_TIMER, `scheduler.timers.${name}`);
  }
  for (const list of ['pending', 'inService'] as const) {
    check(chain[list].length === state.chain[list].length, `chain.${list}`);
  }
}

function checkTimes({ scheduler: { clock, timers }, cards }: NewestState): void {
  for (const [name, due] of Object.entries(timers)) {
    const near = due <= clock + FURTHEST_AHEAD || name === BYTE_TIMER;
    check(near && due > clock - LONGEST_OVERDUE, `scheduler.timers.${name}`);
  }
  const deadlines = {
    'k5122.latches.busyUntil': cards.k5122.latches.busyUntil,
    'inputWait.quietUntil': cards.inputWait.quietUntil,
    'keyQueue.notBefore': cards.keyQueue.notBefore,
    'keyQueue.unaskedAt': cards.keyQueue.unaskedAt,
    'parallelKeyboard.waitingFrom': cards.parallelKeyboard?.waitingFrom ?? 0,
    'parallelKeyboard.heldUntil': cards.parallelKeyboard?.heldUntil ?? 0,
  };
  for (const [path, time] of Object.entries(deadlines)) check(time <= clock + FURTHEST_AHEAD, `cards.${path}`);
  check(cards.inputWait.lastPoll <= clock, 'cards.inputWait.lastPoll');
}

/** A running timer is set for the channel's next zero. */
function checkCounters({ scheduler: { clock, timers }, cards }: NewestState): void {
  for (const card of ['k2526', 'k8025'] as const) {
    for (const [number, { phase, zeroAt }] of cards[card].ctc.entries()) {
      const name = `${card}.ctc.${number}`;
      check(zeroAt <= clock + LONGEST_CTC_PERIOD, `cards.${name}.zeroAt`);
      check(!(name in timers) || (phase === 'running' && timers[name] === zeroAt), `scheduler.timers.${name}`);
    }
  }
}

/** Bytes and keys that wait need their timer, and a transmitter's timer needs its byte. */
function checkQueues({ scheduler: { timers }, cards }: NewestState): void {
  for (const [index, sio] of cards.k8025.sios.entries()) {
    for (const [letter, { shifting }] of Object.entries(sio)) {
      const running = `k8025.sio${index + 1}.${letter}` in timers;
      check(running === (shifting !== SIO_EMPTY), `cards.k8025.sios.${index}.${letter}.shifting`);
    }
  }
  const { strokes, live, pasted } = cards.keyQueue;
  const waitingByTimer = {
    'printer.ifss': cards.printers.ifss.queue.length,
    'printer.v24': cards.printers.v24.queue.length,
    v24: cards.v24.queue.length,
    k7637: cards.k7637?.sender.queue.length ?? 0,
    keyQueue: strokes.length + live.length + pasted.length,
  };
  for (const [name, waiting] of Object.entries(waitingByTimer)) {
    check(waiting === 0 || name in timers, `scheduler.timers.${name}`);
  }
}

function checkDrives({ config, cards: { k5122 } }: NewestState): void {
  for (const [index, { type, selected }] of k5122.drives.entries()) {
    const setting = config.drives[index];
    check(setting === 'auto' || (setting === 'none' ? !selected : setting === type), `cards.k5122.drives.${index}`);
  }
  check(k5122.written === null || !(k5122.latches.control & K5122_READ), 'cards.k5122.written');
}

/** @throws UserError that names the first field that does not agree with the others. */
export function checkConsistency(state: NewestState): void {
  for (const rule of [checkNames, checkTimes, checkCounters, checkQueues, checkDrives]) rule(state);
}
