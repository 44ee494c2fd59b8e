/** A job's sheets, one below the other. Only those in view are fetched; while the guest prints, the view follows. */
import { type ReactElement, type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { type PaperSize, SHEETS } from '../../emulator/printer/sheet';
import type { PrintJob } from '../../main/protocol/printer';
import { useText } from '../i18n';
import { useLatest } from '../use-latest';
import { send } from '../workstation';
import { SheetPicture } from './SheetPicture';
import { pageOf, WORDS } from './texts';

/** Enlarged, type is as tall as the window's own text. */
const POINTS_IN_REM = 12;

interface SheetListProps {
  job: PrintJob;
  pages: number;
  /** Changes whenever the print may have. */
  revision: string;
  paper: PaperSize;
  enlarged: boolean;
}

export function SheetList({ job, pages, revision, paper, enlarged }: SheetListProps): ReactElement {
  const text = useText();
  const list = useRef<HTMLElement>(null);
  const following = useRef(true);
  const sheet = SHEETS[paper];
  const printing = job.received !== null;

  /** The user who scrolls back from the last sheet is left there. */
  function scrolled({ currentTarget }: { currentTarget: HTMLElement }): void {
    const last = currentTarget.lastElementChild?.getBoundingClientRect();
    following.current = !last || last.top < currentTarget.getBoundingClientRect().bottom;
  }

  function follow(printLine: Element): void {
    const view = list.current;
    if (!view || !following.current) return;
    const overhang = printLine.getBoundingClientRect().bottom - view.getBoundingClientRect().bottom;
    view.scrollTop += Math.max(overhang, 0);
  }

  return (
    <section
      ref={list}
      className={`printer-sheets ${paper}`}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard's focus
      tabIndex={0}
      aria-label={text(WORDS.paper)}
      onScroll={scrolled}
    >
      {Array.from({ length: pages }, (_, index) => index).map((index) => (
        <div
          key={index}
          className="printer-sheet"
          style={{
            aspectRatio: sheet.width / sheet.height,
            minWidth: enlarged ? `${sheet.width / POINTS_IN_REM}rem` : undefined,
          }}
        >
          <LazySheet
            {...{ list, job, index, pages, revision, paper }}
            onPrintLine={printing && index === pages - 1 ? follow : null}
          />
        </div>
      ))}
    </section>
  );
}

interface LazySheetProps extends Omit<SheetListProps, 'enlarged'> {
  list: RefObject<HTMLElement | null>;
  index: number;
  /** Given for the sheet that is in the printer, which is always drawn. */
  onPrintLine: ((printLine: Element) => void) | null;
}

function LazySheet({ list, job, index, pages, revision, paper, onPrintLine }: LazySheetProps): ReactElement {
  const text = useText();
  const frame = useRef<HTMLElement>(null);
  const [inSight, setInSight] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((changes) => setInSight(changes.at(-1)?.isIntersecting ?? false), {
      root: list.current,
      rootMargin: '100%',
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [list]);

  const wanted = inSight || onPrintLine !== null;
  // If the job cannot be read, the pane has said so already.
  const page = useLatest(wanted ? revision : null, () =>
    send({ type: 'printer.page', job: job.id, index }).catch(() => undefined),
  );
  useLayoutEffect(() => {
    const printLine = frame.current?.querySelector('.printer-line');
    if (printLine) onPrintLine?.(printLine);
  });

  return (
    <article ref={frame} aria-label={text(pageOf(index + 1, pages))}>
      {wanted && page && <SheetPicture page={page} paper={paper} inPrinter={onPrintLine !== null} />}
    </article>
  );
}
