/** UC1:, reader and punch on V.24. */
import { describe, expect, test } from 'vitest';
import { textFile } from '../../../../emulator/cpa/sysgen';
import { dataDisk, pattern } from '../../../support/boot';
import { bootCpa, runProgram, startProgram } from '../../../support/cpa';
import { diskIn, outputOf } from '../../../support/guest-files';
import { bootWithPeer, CABLE } from '../../../support/serial';

const config = { memoryCard: 'em256' } as const;
const TEXT = Array.from({ length: 60 }, (_, line) => `Line ${line} of a text that is longer than the buffer\n`).join(
  '',
);
const onLine = (text: string) => Buffer.from(text.replaceAll('\n', '\r\n'));
const boot = () => bootWithPeer({ config, drives: { B: dataDisk('5-200k', [textFile('OLD', TEXT)]) } });

/** Passes `count` bytes from the reader to the punch, with `pause` after the first. */
const copying = (count: number, pause = '') => `
    call one
    ${pause}
    ld hl,${count - 1}
next: push hl
    call one
    pop hl
    dec hl
    ld a,h
    or l
    jr nz,next
    ret
one: ld c,3
    call 5
    ld e,a
    ld c,4
    jp 5`;

describe('reader and punch', () => {
  test.each(['RDR:=UR1:,PUN:=UP1:', 'RDR:=UR2:,PUN:=UP2:'])('pass all 8 bits after STAT %s', (assignments) => {
    const { driver, peer } = boot();
    const bytes = Array.from({ length: 256 }, (_, byte) => byte);
    driver.command(`STAT ${assignments}`);
    peer.send(bytes);
    runProgram(driver, copying(256));
    expect(peer.take(256)).toEqual(bytes);
  });

  test('receive by interrupt until the buffer is full, with RTS off in time, and lose nothing', () => {
    const { driver, peer } = boot();
    const bytes = [...pattern(1000)];
    driver.command('STAT RDR:=UR2:,PUN:=UP2:');
    const { GO } = startProgram(driver, `${copying(1000, 'hold: ld a,(go)\n or a\n jr z,hold')}\ngo: db 0`);
    const { v24, k8025 } = driver.machine;
    const stages = [bytes.slice(0, 192), bytes.slice(192, 193), bytes.slice(193)].map((part) => {
      peer.send(part);
      driver.run(1);
      return [v24.unread, k8025.v24.outputs];
    });
    expect(stages).toEqual([
      [0, 0x82],
      [0, 0x80],
      [1000 - 256, 0x80],
    ]);
    driver.poke(GO, [1]);
    expect(peer.take(1000)).toEqual(bytes);
  });

  test('receive while the disk is read and written', () => {
    const { driver, peer } = boot();
    driver.command('STAT RDR:=UR2:,PUN:=UP2:');
    const save = 'ld de,5ch\n ld c,22\n call 5\n ld de,5ch\n ld c,21\n call 5\n ld de,5ch\n ld c,16\n call 5';
    startProgram(driver, copying(200, save), 'B:NEW');
    const bytes = [...pattern(200)];
    for (const byte of bytes) {
      peer.send(byte);
      driver.run(0.013);
    }
    expect([peer.take(200), diskIn(driver, 'B').bytes('NEW').length]).toEqual([bytes, 128]);
    driver.waitForPrompt();
    expect(driver.text()).not.toContain('error');
  });

  test('leave the SIO to the next program at a warm start', () => {
    const { driver, peer } = boot();
    driver.command('PIP UC1:=NUL:');
    peer.send(0x42);
    const { SEEN } = runProgram(driver, 'in a,(50h)\n ld (seen),a\n ret\nseen: db 0');
    expect(driver.bytes(SEEN, 1)).toEqual([0x42]);
  });

  test.each(['printer', 'loop', 'cable'])('as assigned at the start, ignore a %s in the socket', (plug) => {
    const { driver, peer } = boot();
    driver.machine.v24.connect({ ...CABLE, plug, connected: false });
    driver.command('PIP PUN:=B:OLD');
    driver.command('PIP B:NEW=RDR:');
    expect([diskIn(driver, 'B').text('NEW'), peer.inbox, driver.printed.v24]).toEqual(['', [], []]);
  });
});

describe('PIP', () => {
  test('waits for a client, and takes a text up to its ^Z or until the client hangs up', () => {
    const { driver, peer } = boot();
    peer.hangUp();
    driver.type('PIP B:ONE=UC1:\r');
    driver.run(10);
    driver.machine.v24.connect(CABLE);
    peer.send(onLine(`${TEXT}\x1asecond\n`));
    driver.waitForPrompt();
    driver.type('PIP B:TWO=UR2:\r');
    driver.run(10);
    peer.hangUp();
    driver.waitForPrompt();
    expect(['ONE', 'TWO'].map(diskIn(driver, 'B').text)).toEqual([TEXT, 'second\n']);
    expect(outputOf(driver, 'STAT DEV:').slice(1, 3)).toEqual(['RDR: is PTR:', 'PUN: is PTP:']);
  });

  test('sends nothing until there is a client', () => {
    const { driver, peer } = boot();
    peer.hangUp();
    driver.type('PIP UP2:=B:OLD\r');
    driver.run(10);
    driver.machine.v24.connect(CABLE);
    expect(Buffer.from(peer.take(onLine(TEXT).length))).toEqual(onLine(TEXT));
  });

  test.each(['B:OLD=UC1:', 'UC1:=B:OLD'])('%s is stopped by ^C while it waits', (line) => {
    const { driver, peer } = boot();
    peer.hangUp();
    driver.type(`PIP ${line}\r`);
    driver.run(10);
    driver.type('x\x03');
    driver.waitForPrompt();
    const disk = diskIn(driver, 'B');
    expect([driver.text(), disk.names, disk.text('OLD')]).toEqual([expect.stringContaining('Stopped'), ['OLD'], TEXT]);
  });

  test('refuses those devices in the plain system', () => {
    const driver = bootCpa({ config: { memoryCard: 'none' } });
    expect(outputOf(driver, 'PIP README.TXT=UC1:')).toEqual([expect.stringContaining('Only the banked system')]);
  });
});

describe('the console on UC1:', () => {
  function remote() {
    const { driver, peer } = boot();
    const answer = (typed: string, end: RegExp) => {
      peer.inbox.length = 0;
      peer.send(Buffer.from(typed));
      driver.waitUntil(() => end.test(Buffer.from(peer.inbox).toString()), `${end} on the line`);
      return Buffer.from(peer.inbox).toString();
    };
    driver.type('STAT CON:=UC1:\r');
    answer('', /A>$/);
    return { driver, peer, answer };
  }

  test('takes commands, and can be given back', () => {
    const { driver, answer } = remote();
    expect(answer('TYPE B:OLD\r', /A>$/)).toContain(onLine(TEXT).toString());
    answer('STAT CON:=CRT:\r', /\n$/);
    driver.waitForPrompt();
    expect(driver.text()).not.toContain('Line');
  });

  test('comes back at Stop and ^C when nobody is there', () => {
    const { driver, peer } = remote();
    peer.send(Buffer.from('TYPE B:OLD\r'));
    driver.run(0.1);
    peer.hangUp();
    driver.run(5);
    driver.key('CI');
    driver.type('\x03');
    expect(outputOf(driver, 'STAT DEV:')[0]).toBe('CON: is CRT:');
  });

  test('shares the line with XMODEM', () => {
    const { peer, answer } = remote();
    answer('XMODEM S B:OLD\r', /now\.\r\n$/);
    peer.inbox.length = 0;
    peer.send(0x15);
    const received = [];
    while (peer.take(1)[0] === 1) {
      received.push(...peer.take(131).slice(2, -1));
      peer.send(6);
    }
    expect(answer('\x06', /A>$/)).toContain('B:OLD: done');
    expect(Buffer.from(received).toString()).toBe(
      onLine(TEXT)
        .toString()
        .padEnd(24 * 128, '\x1a'),
    );
    expect(answer('DIR B:\r', /A>$/)).toContain('OLD');
  });
});
