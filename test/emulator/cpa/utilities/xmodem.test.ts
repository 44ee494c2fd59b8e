/** XMODEM against a peer that loses and damages what it likes. test/main/serial has the trials against lrzsz. */
import { beforeAll, describe, expect, test } from 'vitest';
import { CLOCK_HZ } from '../../../../emulator/config';
import { dataDisk, pattern } from '../../../support/boot';
import { diskIn, outputOf } from '../../../support/guest-files';
import { bootWithPeer } from '../../../support/serial';

const [SOH, STX, EOT, ACK, NAK, CAN, C] = [1, 2, 4, 6, 0x15, 0x18, 0x43];
const OLD = pattern(256, 7);
const DATA = pattern(8 * 1024);
const record = (index: number) => DATA.subarray(128 * index, 128 * index + 128);

function block(number: number, data: Uint8Array, withCrc = true): number[] {
  let crc = 0;
  for (const byte of data) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  const check = withCrc ? [crc >> 8, crc & 0xff] : [data.reduce((sum, byte) => (sum + byte) & 0xff, 0)];
  return [data.length === 128 ? SOH : STX, number & 0xff, ~number & 0xff, ...data, ...check];
}

describe.each(['em256', 'none'])('with the memory card %s', (memoryCard) => {
  let driver: ReturnType<typeof bootWithPeer>['driver'];
  let peer: ReturnType<typeof bootWithPeer>['peer'];
  let atPrompt: ReturnType<typeof driver.machine.save>;

  beforeAll(() => {
    const files = [
      { name: 'OLD', bytes: OLD },
      { name: 'LOCKED', bytes: OLD, readOnly: true },
    ];
    const C = dataDisk('5-123k', [{ name: 'BIG', bytes: pattern(119 * 1024) }]);
    ({ driver, peer } = bootWithPeer({ config: { memoryCard }, drives: { B: dataDisk('5-800k', files), C } }));
    driver.timeoutSeconds = 200;
    atPrompt = driver.machine.save();
  });

  function start(tail: string): void {
    driver.machine.restore(atPrompt);
    peer.inbox.length = 0;
    driver.machine.keyQueue.paste(`XMODEM ${tail}\r`);
    driver.waitFor('Start the other side');
  }

  /** Sends, and gives the answer. */
  function exchange(...parts): number {
    peer.send(...parts);
    return peer.take(1)[0];
  }

  function lastWords(): string {
    driver.waitForPrompt();
    return driver.screen().filter(Boolean).at(-2);
  }

  function expectReceived(bytes: Uint8Array): void {
    expect([exchange(EOT), exchange(EOT), lastWords()]).toEqual([NAK, ACK, 'B:OLD: done']);
    const disk = diskIn(driver, 'B');
    expect([disk.names.sort(), disk.damage]).toEqual([['LOCKED', 'OLD'], []]);
    expect(Buffer.compare(disk.bytes('OLD'), bytes)).toBe(0);
  }

  describe('receiving', () => {
    test('takes blocks of both lengths, in place of an older file', () => {
      start('R B:OLD');
      expect(peer.take(1)).toEqual([C]);
      let at = 0;
      for (const [index, length] of [128, 1024, 1024, 1024, 1024, 128, 1024].entries()) {
        expect(exchange(block(index + 1, DATA.subarray(at, at + length)))).toBe(ACK);
        at += length;
      }
      expectReceived(DATA.subarray(0, at));
    });

    test('gets over damaged, short, lost and repeated blocks, and false ends', () => {
      start('R B:OLD');
      peer.take(1);
      const good = (number) => block(number, record(number - 1));
      const flipped = (number, place) => good(number).with(place, good(number).at(place) ^ 0x40);
      const answers = [
        [flipped(1, 50), C],
        [good(1), ACK],
        [good(1), ACK],
        ...[0, 1, 2, 3, -2, -1].map((place) => [flipped(2, place), NAK]),
        [good(2), ACK],
        [good(3).slice(0, -1), NAK],
        [[], NAK],
        [[CAN], NAK],
        [[EOT], NAK],
        [good(3), ACK],
        // Without its SOH, block 4 begins with an EOT.
        [good(4).slice(1), NAK],
        [good(4).slice(1), NAK],
        [good(4), ACK],
      ];
      expect(answers.map(([bytes]) => exchange(bytes))).toEqual(answers.map(([, answer]) => answer));
      expectReceived(DATA.subarray(0, 512));
    });

    test.each([
      ['checksums when told to', 'RC', [NAK], false],
      ['checksums from a sender that knows no CRC', 'R', [C, C, C, NAK], false],
      ['CRCs from a sender that answers an earlier request', 'R', [C, C, C, NAK], true],
    ])('takes %s', (_, command, requests, withCrc) => {
      start(`${command} B:OLD`);
      expect(peer.take(requests.length)).toEqual(requests);
      const [first, second] = [1, 2].map((number) => block(number, record(number - 1), withCrc));
      expect([first, second.with(9, second[9] ^ 1), second].map((bytes) => exchange(bytes))).toEqual([ACK, NAK, ACK]);
      expectReceived(DATA.subarray(0, 256));
    });

    test.each([
      ['Cancelled by the other side', () => peer.send(CAN, CAN), false],
      ['Cancelled', () => driver.machine.keyQueue.type('\x03'), true],
      ['A block is out of order', () => peer.send(block(7, record(0))), true],
      ['The other side has hung up', () => peer.hangUp(), false],
      ['Too many errors on the line', () => {}, true],
    ])('keeps the old file after "%s"', (words, cause, tellsPeer) => {
      start('R B:OLD');
      peer.take(1);
      for (const number of [1, 2, 3, 4, 5]) exchange(block(number, DATA.subarray(0, 1024)));
      cause();
      expect([lastWords(), peer.inbox.slice(-2).join() === [CAN, CAN].join()]).toEqual([words, tellsPeer]);
      const disk = diskIn(driver, 'B');
      expect([disk.names.sort(), disk.bytes('OLD')]).toEqual([['LOCKED', 'OLD'], OLD]);
    });

    test('cancels when the disk is full', () => {
      start('R C:BIG');
      peer.take(1);
      let answer = ACK;
      for (let number = 1; answer === ACK; number++) answer = exchange(block(number, DATA.subarray(0, 1024)));
      expect([answer, lastWords()]).toEqual([CAN, 'The disk or its directory is full']);
      expect([diskIn(driver, 'C').names, diskIn(driver, 'C').bytes('BIG').length]).toEqual([['BIG'], 119 * 1024]);
    });
  });

  describe('sending', () => {
    const expected = (number, withCrc) => block(number, OLD.subarray(128 * number - 128, 128 * number), withCrc);

    test.each([
      ['CRCs', [CAN, CAN, NAK, C, C], true],
      ['checksums', [C, NAK], false],
    ])('uses %s, and repeats what is refused or not answered', (_, requests, withCrc) => {
      start('S B:OLD');
      const [first, second] = [expected(1, withCrc), expected(2, withCrc)];
      for (const [answer, next] of [
        [requests, first],
        [[requests.at(-1)], first],
        [[ACK], second],
        [[NAK], second],
        [[], second],
        [[ACK ^ 1, CAN, NAK], second],
        [[ACK], [EOT]],
        [[NAK], [EOT]],
      ]) {
        peer.send(answer);
        expect(peer.take(next.length)).toEqual(next);
      }
      peer.send(ACK);
      expect([lastWords(), peer.inbox]).toEqual(['B:OLD: done', []]);
    });

    test('gives up after ten tries, at a cancel, and after two minutes without a receiver', () => {
      start('S B:OLD');
      for (let tries = 0; tries < 10; tries++) {
        peer.send(NAK);
        peer.take(132);
      }
      expect([exchange(NAK), lastWords()]).toEqual([CAN, 'Too many errors on the line']);

      start('S B:OLD');
      exchange(C);
      peer.send(CAN, CAN);
      expect(lastWords()).toBe('Cancelled by the other side');

      start('S B:OLD');
      const began = driver.machine.clock;
      expect(lastWords()).toBe('The other side did not start');
      expect(Math.round((driver.machine.clock - began) / CLOCK_HZ / 30)).toBe(4);
    });

    test('runs at the rate that is given, and leaves the line at 9600 baud', () => {
      start('S B:OLD 300');
      exchange(C);
      const began = driver.machine.clock;
      peer.take(120);
      expect((driver.machine.clock - began) / CLOCK_HZ).toBeCloseTo(4, 1);
      driver.machine.keyQueue.type('\x1b');
      expect([lastWords(), driver.machine.save().cards.k2526.ctc[0].constant]).toEqual(['Cancelled', 1]);
    });
  });

  test.each([
    ['S B:NONE', 'B:NONE: no such file'],
    ['R B:LOCKED', 'B:LOCKED is read-only'],
    ...['', 'S', 'X B:OLD', 'SEND', 'R B:*.*', 'R B:OLD 19200', 'R B:OLD 3000'].map((tail) => [tail, 'XMODEM moves']),
  ])('refuses "%s"', (tail, words) => {
    driver.machine.restore(atPrompt);
    peer.inbox.length = 0;
    expect(outputOf(driver, `XMODEM ${tail}`)[0]).toContain(words);
    expect(peer.inbox).toEqual([]);
  });
});
