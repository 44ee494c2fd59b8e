/** From a printer stream to the bytes of its PDF. */
import { DEFAULT_LAYOUT, eachPage, Job } from '../../main/spooler/job';
import { renderPdf } from '../../main/spooler/pdf';
import { backward, bold, ESC, hmi, streamOf, toColumn } from '../support/printing';
import type { Figure } from './support/figure';

const WORDS = 'the office computer was made for writing and its daisy wheel strikes every letter alike'.split(' ');

function wordsOf(page: number, line: number): string {
  return Array.from({ length: 16 }, (_, index) => WORDS[(page + line * 7 + index * index) % WORDS.length]).join(' ');
}

/** 55 full lines, microjustified, every second one backward, each other one with a bold and an underlined word. */
function daisyWheelPage(number: number): string {
  const lines = Array.from({ length: 55 }, (_, line) => {
    const text = wordsOf(number, line).slice(0, 62);
    if (line % 2 === 1) return hmi(12) + toColumn(72) + hmi(13) + backward(text);
    const plain = Array.from(text.slice(8), (c, index) => hmi(12 + (index % 2)) + c).join('');
    return `${hmi(12)}${toColumn(8)}${bold(text.slice(0, 8))}${plain}${hmi(12)}\b\b\b\b\b_____`;
  });
  return `\n\n\n${lines.join('\r\n')}\r${'\n'.repeat(9)}`;
}

/** The same for an Epson, each line with a bold, an italic and an underlined word. */
function dotMatrixPage(number: number): string {
  const lines = Array.from({ length: 60 }, (_, line) => {
    const text = wordsOf(number, line).slice(0, 72);
    const [a, b, c] = [0, 8, 16].map((start) => text.slice(start, start + 8));
    return `${ESC}E${a}${ESC}F${ESC}4${b}${ESC}5${ESC}-1${c}${ESC}-0${text.slice(24)}\r\n`;
  });
  return `${ESC}@${lines.join('')}\f`;
}

async function secondsFor(count: number, page: (number: number) => string): Promise<number> {
  const stream = Buffer.concat(Array.from({ length: count }, (_, number) => streamOf(page(number))));
  const start = performance.now();
  const pages = Job.of(stream, 'auto').pages(DEFAULT_LAYOUT);
  await renderPdf(eachPage(pages), 'a4', 'Benchmark');
  if (pages.count !== count) throw new Error(`${count} pages came out as ${pages.count}.`);
  return (performance.now() - start) / 1000;
}

export async function measure(): Promise<Figure[]> {
  const hundred = await secondsFor(100, daisyWheelPage);
  const inDots = await secondsFor(100, dotMatrixPage);
  const thousand = await secondsFor(1000, daisyWheelPage);
  return [
    { name: '100 pages to PDF, loading pdfkit included', value: hundred, unit: 's', atMost: 3 },
    { name: '100 pages of dot-matrix text to PDF', value: inDots, unit: 's', atMost: 3 },
    { name: '1,000 pages to PDF', value: thousand, unit: 's' },
    { name: '1,000 pages, against 100', value: thousand / hundred, unit: 'times', atMost: 12 },
    { name: 'Peak memory of the process', value: process.resourceUsage().maxRSS / 1024, unit: 'MB', atMost: 500 },
  ];
}
