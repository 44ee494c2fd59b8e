/** Small guest programs that call the BIOS directly. */
import { assembleProgram, type CpaDriver } from '../../../support/cpa';

const STACK = 0x4000;

export const LAMPS = 0x40;
export const TIM5CN = 0x41;
export const TIM1CN = 0x43;
export const TIM1RT = 0x45;
export const CPMEXT = 0x4e;

/** Routines for a program to end with. `extend` is the calling sequence that the manual gives in 5.7.1. */
export const LIBRARY = `
const:	ld a,6
	jr bios
conin:	ld a,9
	jr bios
conout:	ld a,12
	jr bios
list:	ld a,15
	jr bios
punch:	ld a,18
	jr bios
reader:	ld a,21
	jr bios
listst:	ld a,45
bios:	push hl
	ld hl,(1)
	ld l,a
	ex (sp),hl
	ret
extend:	ld hl,(4eh)
	add a,l
	ld l,a
	ld a,0
	adc a,h
	ld h,a
	jp (hl)`;

const EXTENSIONS = ['MONCAL', 'TIM5ON', 'TIM5OF', 'TIM1ON', 'TIM1OF', 'MPINIT', 'MPSET', 'MPOFF'] as const;

/** Source that calls an entry of the jump vector at 4EH. */
export function extension(name: (typeof EXTENSIONS)[number]): string {
  return `\tld a,${3 * EXTENSIONS.indexOf(name)}\n\tcall extend`;
}

/** Puts the source and the library into memory, sends the waiting CCP there, and lets them run for a while. */
export function start(driver: CpaDriver, source: string, seconds = 0.1): Record<string, number> {
  const { origin, bytes, symbols } = assembleProgram(`${source}\n${LIBRARY}`);
  const { machine } = driver;
  const { CONWAIT } = driver.symbols.BIOS.labels;
  const [cpu] = machine.cpus;
  machine.probe = { beforeInstruction: () => cpu.pc === CONWAIT };
  driver.waitUntil(() => cpu.pc === CONWAIT, 'CONIN');
  machine.probe = null;
  driver.poke(origin, bytes);
  cpu.setRegisters({ pc: origin, sp: STACK });
  driver.run(seconds);
  return symbols;
}

/** Starts a program that does no input or output, and gives a way to see whether it runs. */
export function startBusy(driver: CpaDriver, prologue = '') {
  const symbols = start(
    driver,
    `${prologue}\nloop:\tld hl,(count)\n\tinc hl\n\tld (count),hl\n\tjr loop\ncount:\tdw 0`,
  );
  const runs = (): boolean => {
    const before = driver.word(symbols.COUNT);
    driver.run(0.1);
    return driver.word(symbols.COUNT) !== before;
  };
  return { symbols, runs };
}

/** Starts a program that keeps what CONIN gives. `take` gives what is new; while `pause`d, it does not read. */
export function startReader(driver: CpaDriver, prologue = '') {
  const { PAUSED, NEXT, KEYS } = start(
    driver,
    `${prologue}
loop:	ld a,(paused)
	or a
	jr nz,loop
	call conin
	ld hl,(next)
	ld (hl),a
	inc hl
	ld (next),hl
	jr loop
paused:	db 0
next:	dw keys
keys	equ 1000h`,
  );
  let taken = KEYS;
  const take = (): string => {
    driver.run(0.1);
    const text = String.fromCharCode(...driver.bytes(taken, driver.word(NEXT) - taken));
    taken += text.length;
    return text;
  };
  const pause = (): void => {
    driver.poke(PAUSED, [1]);
    driver.type('.');
    take();
  };
  return { take, pause, resume: () => driver.poke(PAUSED, [0]) };
}

/** Starts a program that sends bytes to CONOUT, and gives the function that hands them over. */
export function startWriter(driver: CpaDriver, prologue = '') {
  const { LEFT, TEXT } = start(
    driver,
    `${prologue}
idle:	ld hl,text
loop:	ld de,(left)
	ld a,d
	or e
	jr z,idle
	ld c,(hl)
	inc hl
	push hl
	call conout
	ld hl,(left)
	dec hl
	ld (left),hl
	pop hl
	jr loop
left:	dw 0
text	equ 1000h`,
  );
  return (text: string): void => {
    driver.poke(TEXT, Buffer.from(text, 'latin1'));
    driver.poke(LEFT, [text.length & 0xff, text.length >> 8]);
    driver.waitUntil(() => driver.word(LEFT) === 0, 'the output');
    driver.run(0.001);
  };
}

/** What has reached the IFSS printer, without the resets. */
export function paper(driver: CpaDriver): string {
  return String.fromCharCode(...driver.printed.ifss).replaceAll('\x7f', '');
}

export const hex = (value: number, digits = 4): string => value.toString(16).toUpperCase().padStart(digits, '0');
