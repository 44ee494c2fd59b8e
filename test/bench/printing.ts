/** From a printer stream to the bytes of its PDF. */
import { DEFAULT_LAYOUT, eachPage, Job } from '../../main/spooler/job';
import { renderPdf } from '../../main/spooler/pdf';
import { backward, bold, hmi, streamOf, toColumn } from '../support/printing';
import type { Figure } from './support/figure';

const WORDS = 'the office computer was made for writing and its daisy wheel strikes every letter alike'.split(' ');

/** 55 full lines, microjustified, every second one backward, each other one with a bold and an underlined word. */
function page(number: number): string {
  const lines = Array.from({ length: 55 }, (_, line) => {
    const words = Array.from({ length: 16 }, (_, index) => WORDS[(number + line * 7 + index * index) % WORDS.length]);
    const text = words.join(' ').slice(0, 62);
    if (line % 2 === 1) return hmi(12) + toColumn(72) + hmi(13) + backward(text);
    const plain = Array.from(text.slice(8), (c, index) => hmi(12 + (index % 2)) + c).join('');
    return `${hmi(12)}${toColumn(8)}${bold(text.slice(0, 8))}${plain}${hmi(12)}\b\b\b\b\b_____`;
  });
  return `\n\n\n${lines.join('\r\n')}\r${'\n'.repeat(9)}`;
}

async function secondsFor(count: number): Promise<number> {
  const stream = Buffer.concat(Array.from({ length: count }, (_, number) => streamOf(page(number))));
  const start = performance.now();
  const pages = Job.of(stream, 'diablo1610').pages(DEFAULT_LAYOUT);
  await renderPdf(eachPage(pages), 'a4', 'Benchmark');
  if (pages.count !== count) throw new Error(`${count} pages came out as ${pages.count}.`);
  return (performance.now() - start) / 1000;
}

export async function measure(): Promise<Figure[]> {
  const hundred = await secondsFor(100);
  const thousand = await secondsFor(1000);
  return [
    { name: '100 pages to PDF, loading pdfkit included', value: hundred, unit: 's', atMost: 3 },
    { name: '1,000 pages to PDF', value: thousand, unit: 's' },
    { name: '1,000 pages, against 100', value: thousand / hundred, unit: 'times', atMost: 12 },
    { name: 'Peak memory of the process', value: process.resourceUsage().maxRSS / 1024, unit: 'MB', atMost: 500 },
  ];
}
