/**
 * For each section of the CP/A manual, the titles of the tests that show it at work, by file. Files are below this
 * folder, except those in `software/`, which are below `test/` and need the original software.
 */
export const TESTS_BY_SECTION = {
  '1': {
    'software/programs': ['ASM and LOAD build a program, which runs'],
    'software/bdos': ['our CP/A does as the original'],
    'bios/start': ['uses all of %iK of RAM, up to the screen'],
    'bios/screen': ['the $screen screen'],
    'software/console': ['random text and control codes give the same cells on the %s screen'],
    'bios/keyboard': ['is detected, and types every character'],
    'bios/list': ['%s prints and simulates, on port %s with an %s', 'the 1154 prints in plain mode'],
    'loader/loader': ['has a record for the old PROM on cylinder 1, entered at 42EH'],
    'software/boot': ['our CP/A boots from %s'],
  },
  '2': {
    'prom/prom': ['takes the first drive from A whose disk boots'],
    'loader/loader': ['loads a scattered file whose entries are out of order from %s', 'word 7EH of @OS.COM'],
    'bios/start': [
      'runs the start-up command from the disk that it came from, and only once',
      'skips the start-up command after Stop and ^C on the %s',
    ],
  },
  '3': {
    'bios/start': [
      'takes a start-up command that was patched in at 17B5H and saved with SAVE',
      'loads nothing, even after a program has used all memory up to the BDOS',
    ],
    'software/system-generation': [
      'ZSID and SAVE patch @OS.COM',
      'M80 and LINKMT rebuild the same @OS.COM, which boots: %j',
    ],
    sysgen: [
      'names the address for LINKMT when it is assembled',
      'is CPABAS, BDOS, CCP and BIOS with the lengths of the manual, and names its address in word 7EH',
      'has its BDOS at C700H or higher as a standard system with the printer on %s',
    ],
  },
  '4.1': {
    'bios/disk-formats': [
      'detects, reads and writes %s in drive %d',
      'finds the directory of %s behind blank system tracks',
    ],
  },
  '4.2': {
    'bios/disk-formats': [
      'detects, reads and writes %s in drive %d',
      'reaches system tracks as 26 x 128',
      "detects SCP's 8-inch disk, of which only track 0 is 26 x 128",
    ],
    'utilities/format': [
      'lays down the first tracks and the last of %s',
      'names a bad track, and can go on at once or later',
      'copies some tracks, each in the layout that it has',
    ],
    'utilities/sysgen': ['makes a blank disk bootable, together with FORMAT and PIP'],
    'software/programs': ['POWER tests a disk through the BIOS, and reclaims an erased file'],
    'bios/disk-errors': [
      'tries again, and says nothing of an error that passes',
      'gives %s for %s',
      'gives D within seconds for %s',
      'gives W at once for a protected disk, though the record would only be buffered',
    ],
  },
  '5': {
    sysgen: ['has every variant as a commented EQU at its top'],
  },
  '5.1': {
    'bios/keyboard': ['keeps the first %i characters typed ahead'],
  },
  '5.1.1': {
    'bios/keyboard': ['has the cursor block of WordStar'],
    'bios/console': [
      'prints what the screen gets while its lamp is lit',
      'leaves ^P of the BDOS as it is',
      'the DS key',
    ],
  },
  '5.1.2': {
    'bios/keyboard': ['has control characters on the start keys'],
  },
  '5.1.3': {
    'bios/console': [
      'stops a program that does no I/O, with the error lamp lit, on the %s',
      'lets ^C end the program with a warm start, and forgets what was typed ahead',
      'never stops in the middle of a scroll',
      'waits for the end of a disk transfer, and the file stays whole',
    ],
    'bios/monitor': ['is missing from a system without it: the M key is ET1, and MONCAL returns'],
  },
  '5.2': {
    'bios/list': [
      'starts a new line after 120 characters',
      'starts a new page after 67 lines',
      'takes both limits from system generation',
      'expands tabs in steps of 8',
      'gets no breaks after ESC [, whose characters do not count for tabs',
      'Diablo simulation',
    ],
    'software/wordstar': ['WordStar 3.0'],
  },
  '5.3.1': {
    'bios/timers': [
      'count TIM5CN up every 5 ms and TIM1CN down every second from the cold start on',
      'count from any value and through 0, without interrupting the program',
      'add up the times for which the 5 ms timer was on',
      'is called every second with interrupts disabled, and may change every register',
      'is a bare RET again after a warm start, even one that it caused itself',
    ],
  },
  '5.3.2': {
    'bios/timers': ['are switched one by one: %s'],
  },
  '5.4.1': {
    'bios/protection': [
      'lets protected code write to protected memory and use ports',
      'does not hinder the CCP, the disks, the printer or the routine at TIM1RT',
    ],
  },
  '5.4.2': {
    'bios/protection': [
      'covers BDOS and BIOS after MPINIT, but not the stacks that programs run on: %j',
      'rounds the range of MPSET outwards to 64 bytes: %i to %i',
      'is off in normal use, and after MPOFF and every warm start',
    ],
  },
  '5.4.3': {
    'bios/protection': ['drops a write, names the next instruction, and lets the program go on as it was'],
  },
  '5.4.4': {
    'bios/protection': ['I/O protection'],
  },
  '5.5': {
    'bios/keyboard': [
      'takes ET2 as CTRL for the next key, and twice as nothing',
      'toggles the selector lamps and their bits at 40H',
      'resolves 00 and 000',
      'is filled by CONST when the 5 ms timer is off, and CONST says whether it holds anything',
      'repeats a held key only if the keyboard does not',
      'blinks the error lamp once for BELL, with the 5 ms timer %s',
    ],
  },
  '5.6': {
    'bios/monitor': ['is called as MONCAL', 'does not call itself, by MONCAL or by the key'],
  },
  '5.6.1': {
    'bios/monitor': [
      'interrupts a running program at the M key and names the place, on the %s',
      'names the caller of CONIN, which then goes on waiting, with the 5 ms timer %s',
      'is left by the M key, after the input %j',
    ],
  },
  '5.6.2': {
    'bios/monitor': ['the commands of the monitor', 'answers what it does not understand with ?'],
  },
  '5.6.3': {
    'bios/monitor': ['M shows and changes memory'],
  },
  '5.6.4': {
    'bios/monitor': ['C calls a subroutine, which returns to the monitor'],
  },
  '5.6.5': {
    'bios/monitor': ['P protects the system, adds pairs of addresses, and switches off'],
    'bios/protection': ['I/O protection'],
  },
  '5.6.6': {
    'bios/monitor': ['R shows the registers of the program, and M changes them where R says they are kept'],
  },
  '5.6.7': {
    'bios/monitor': ['T %s switches that timer off with - and on with ET1'],
  },
  '5.7.1': {
    'bios/start': ['point at 4EH to eight jumps: %j', 'restores page 0, the interrupt mode and the cursor'],
  },
  '5.7.2': {
    'bios/start': ['leave 47H to 4DH and the reserved bits of 40H at 0'],
    'bios/keyboard': ['lights the lamps that a program sets at 40H'],
  },
  '6': {
    'bdos/drives': ['the change back from another drive is left pending'],
    'bdos/console': ['^S does not stop the output, and no key is read ahead'],
  },
  '7': {
    'ccp/ccp': ['built-in commands', 'have 128 bytes of the stack of the CCP, with interrupts running'],
  },
  '8': {
    handover: ['the hand-over disks'],
    'utilities/plo': ['works from the parameter block at 81H under a debugger at %d'],
    'software/system-generation': ['the steps of section 8 lead from a blank disk to ACCOUNT?'],
    'bios/start': ['answers ACCOUNT? if that is the start-up command and there is no such file'],
  },
};
