/*
 * Runs a state of the A5120 on libz80ex, and times it. z80ex.ts writes the job and reads the result.
 *
 * Has what a program under CP/A needs to take the same path as on the whole machine: 64K as a plain array, the
 * paging of the memory card, the interrupts of the two timers, and a keyboard on which no key is pressed.
 * Left out: all other ports, and the card's read-only and doubly mapped pages.
 */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <z80ex/z80ex.h>

enum { REGISTERS = regIFF2 + 1 };
enum { PAGE_SIZE = 0x1000, PAGES = 16, CARD_PAGES = 64, NOT_MAPPED = -1 };
enum { CARD_LINES_PORT = 0xa9, CARD_TABLE_PORT = 0xaf };
enum { LINES_SEGMENT = 0x03, LINES_NO_RAM = 0x04, LINES_RESET_16 = 0x10 };
enum { ENTRY_UNMAPPED = 0x01, ENTRY_QUARTER = 0x0c, PAGE_IN_QUARTER = 0x03 };
enum { TIMERS = 2 };

/* Comes on standard input. */
static struct {
  uint32_t clocks;
  uint32_t registers[REGISTERS];
  /* By falling priority. */
  struct { uint32_t due, period, vector; } timers[TIMERS];
  uint32_t keyboard_port, keyboard_status;
  uint32_t card_lines, card_table[PAGES];
  uint8_t memory[PAGES * PAGE_SIZE];
  uint8_t card[CARD_PAGES][PAGE_SIZE];
} job;

/* Goes to standard output, followed by the memory and the card. */
static struct {
  uint32_t microseconds, clocks;
  uint32_t registers[REGISTERS];
} result;

static int mapped[PAGES];
static uint8_t covered_memory[PAGES][PAGE_SIZE];
static uint8_t vector;

/* Pages are copied in and out, so that reads and writes need no table. */
static void map(int page, int card_page) {
  if (card_page == mapped[page]) return;
  uint8_t *shown = job.memory + page * PAGE_SIZE;
  memcpy(mapped[page] == NOT_MAPPED ? covered_memory[page] : job.card[mapped[page]], shown, PAGE_SIZE);
  memcpy(shown, card_page == NOT_MAPPED ? covered_memory[page] : job.card[card_page], PAGE_SIZE);
  mapped[page] = card_page;
}

static void follow_card(void) {
  int enabled = (job.card_lines & (LINES_NO_RAM | LINES_RESET_16)) == LINES_RESET_16;
  for (int page = 0; page < PAGES; page++) {
    int entry = job.card_table[page];
    int card_page = (job.card_lines & LINES_SEGMENT) * PAGES + (~entry & ENTRY_QUARTER) + (page & PAGE_IN_QUARTER);
    map(page, enabled && !(entry & ENTRY_UNMAPPED) ? card_page : NOT_MAPPED);
  }
}

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *data) {
  return job.memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *data) {
  job.memory[address] = value;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *data) {
  return (port & 0xff) == job.keyboard_port ? job.keyboard_status : 0xff;
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *data) {
  if ((port & 0xff) == CARD_TABLE_PORT) job.card_table[port / PAGE_SIZE] = value;
  else if ((port & 0xff) == CARD_LINES_PORT) job.card_lines = value;
  else return;
  follow_card();
}

static Z80EX_BYTE read_vector(Z80EX_CONTEXT *cpu, void *data) {
  return vector;
}

/* Runs whole instructions, at least one, up to `end`. Gives the clock reached. */
static uint32_t run_until(Z80EX_CONTEXT *cpu, uint32_t clock, uint32_t end) {
  do clock += z80ex_step(cpu);
  while (clock < end);
  while (z80ex_last_op_type(cpu) != 0) clock += z80ex_step(cpu);
  return clock;
}

static uint32_t run(Z80EX_CONTEXT *cpu) {
  uint32_t clock = 0;
  while (clock < job.clocks) {
    int next = job.timers[0].due <= clock || job.timers[0].due <= job.timers[1].due ? 0 : 1;
    uint32_t due = job.timers[next].due;
    if (due <= clock && z80ex_int_possible(cpu)) {
      vector = job.timers[next].vector;
      job.timers[next].due += job.timers[next].period;
      clock += z80ex_int(cpu);
    } else {
      clock = run_until(cpu, clock, due < job.clocks ? due : job.clocks);
    }
  }
  return clock;
}

int main(void) {
  if (fread(&job, sizeof job, 1, stdin) != 1) {
    fputs("The job is too short.\n", stderr);
    return 1;
  }
  Z80EX_CONTEXT *cpu =
      z80ex_create(read_memory, NULL, write_memory, NULL, read_port, NULL, write_port, NULL, read_vector, NULL);
  for (int name = 0; name < REGISTERS; name++) z80ex_set_reg(cpu, name, job.registers[name]);
  for (int page = 0; page < PAGES; page++) mapped[page] = NOT_MAPPED;
  follow_card();

  clock_t start = clock();
  result.clocks = run(cpu);
  result.microseconds = (clock() - start) * 1e6 / CLOCKS_PER_SEC;

  for (int name = 0; name < REGISTERS; name++) result.registers[name] = z80ex_get_reg(cpu, name);
  for (int page = 0; page < PAGES; page++) map(page, NOT_MAPPED);
  fwrite(&result, sizeof result, 1, stdout);
  fwrite(job.memory, sizeof job.memory, 1, stdout);
  fwrite(job.card, sizeof job.card, 1, stdout);
  return 0;
}
