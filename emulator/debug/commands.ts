/** The BIOS monitor's P and T commands, carried out from outside by the routines of CP/A's jump vector. */
import { UserError } from '../errors';
import { JP } from './bdos';
import type { Debugger } from './debugger';
import type { Extension, Symbols } from './symbols';

const NMI_ADDRESS = 0x66;
const RET = 0xc9;
const RETN = [0xed, 0x45];

/** As after P: `system` is ".", `off` is "-", `ignore` is "I" and `log` is "L". */
export type ProtectRequest =
  | { readonly action: 'system' | 'off' | 'ignore' | 'log' }
  | { readonly action: 'range'; readonly from: number; readonly to: number };

export const TIMERS = ['5ms', '1s'] as const;
export type TimerName = (typeof TIMERS)[number];

function routineOf(symbols: Symbols, name: Extension): number {
  const address = symbols.extension(name);
  if (address !== null) return address;
  throw new UserError({
    en: 'This needs the routines of our CP/A, and another system is running. Start from the system disk.',
    de: 'Dafür sind die Routinen unseres CP/A nötig, es läuft aber ein anderes System. Starten Sie von der Systemdiskette.',
  });
}

function nmiLogger(symbols: Symbols): number {
  const address = symbols.addressOf('BIOS.NMILOG');
  if (address !== undefined) return address;
  throw new UserError({
    en: 'This BIOS was generated with other options, so its log routine is not known. Press the M key, then P and L.',
    de: 'Dieses BIOS wurde anders generiert, seine Protokollroutine ist daher unbekannt. Drücken Sie die Taste M, dann P und L.',
  });
}

export function protect(session: Debugger, symbols: Symbols, request: ProtectRequest): void {
  const init = routineOf(symbols, 'MPINIT');
  if (session.machine.peek(init) === RET) {
    throw new UserError({
      en: 'This system was generated without the protection.',
      de: 'Dieses System wurde ohne Speicherschutz generiert.',
    });
  }
  if (request.action === 'system') {
    session.callRoutine({ address: init });
  } else if (request.action === 'off') {
    session.callRoutine({ address: routineOf(symbols, 'MPOFF') });
  } else if (request.action === 'range') {
    // MPSET takes the address behind the range, and rounds it up.
    const registers = { bc: request.from, de: Math.min(request.to + 1, 0xffff) };
    session.callRoutine({ address: routineOf(symbols, 'MPSET'), registers });
  } else {
    const logger = request.action === 'log' ? nmiLogger(symbols) : null;
    session.writeMemory(NMI_ADDRESS, logger === null ? RETN : [JP, logger & 0xff, logger >> 8]);
  }
}

export function switchTimer(session: Debugger, symbols: Symbols, timer: TimerName, on: boolean): void {
  session.callRoutine({ address: routineOf(symbols, `TIM${timer === '5ms' ? 5 : 1}${on ? 'ON' : 'OF'}`) });
}
