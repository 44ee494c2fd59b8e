/** Printer streams, written as strings, and what comes of them. */
import type { PrinterModel } from '../../emulator/config';
import type { Page } from '../../emulator/printer/page';
import { read } from '../../emulator/printer/reading';
import { DEFAULT_LAYOUT, eachPage, Job, type JobSetup, type Layout } from '../../main/spooler/job';
import { renderPdf } from '../../main/spooler/pdf';

export const ESC = '\x1b';
export const hmi = (units: number) => `${ESC}\x1f${String.fromCharCode(units + 1)}`;
export const vmi = (units: number) => `${ESC}\x1e${String.fromCharCode(units + 1)}`;
export const toColumn = (column: number) => `${ESC}\t${String.fromCharCode(column + 1)}`;
export const toLine = (line: number) => `${ESC}\v${String.fromCharCode(line + 1)}`;
/** As WordStar strikes it. */
export const bold = (word: string) => Array.from(word, (c) => `${hmi(1)}${c}${hmi(11)}${c}`).join('') + hmi(12);
export const backward = (text: string) => `${ESC}6${[...text].reverse().join('')}${ESC}5`;

/** `count` lines that are numbered from `first`. */
export function numbered(count: number, first = 1): string {
  return Array.from({ length: count }, (_, index) => `line ${first + index}\r\n`).join('');
}

/** Pages of `length` lines with WordStar's margins, and no form feeds. */
export function wordStarPages(pages: number, length = 66): string {
  const body = length - 11;
  const page = (index: number) => `\n\n\n${numbered(body, index * body + 1)}\n- ${index + 1} -\r${'\n'.repeat(7)}`;
  return Array.from({ length: pages }, (_, index) => page(index)).join('');
}

type Stream = string | readonly number[];

export function streamOf(stream: Stream): Uint8Array {
  return typeof stream === 'string' ? Buffer.from(stream, 'latin1') : Uint8Array.from(stream);
}

/** The command set that a stream is recognised as. */
export function dialectOf(stream: Stream, model: PrinterModel = 'auto', setup: JobSetup = {}): string {
  return Job.of(streamOf(stream), model, setup).printer.dialect;
}

export function pagesOf(stream: Stream, model: PrinterModel = 'diablo1610', layout: Partial<Layout> = {}): Page[] {
  return [...eachPage(Job.of(streamOf(stream), model).pages({ ...DEFAULT_LAYOUT, ...layout }))];
}

/** The first page's strikes as `character@x,y`. */
export function strikesOf(stream: Stream, model?: PrinterModel): string[] {
  return pagesOf(stream, model)[0].map(({ character, x, y }) => `${character}@${x},${y}`);
}

/** With single spaces between the words. */
export function linesOf(page: Page): string[] {
  return read(page).lines.map(({ words }) => words.map((word) => word.map(({ text }) => text).join('')).join(' '));
}

export async function pdfOf(stream: Stream, model?: PrinterModel, layout: Partial<Layout> = {}): Promise<Uint8Array> {
  return (await renderPdf(pagesOf(stream, model, layout), layout.paper ?? 'a4', 'Test')).bytes;
}
