/** The sectors of a disk: a column for each track, a row for each sector, and the second side below the first. */
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  memo,
  type ReactElement,
  useEffect,
  useId,
} from 'react';
import { describeSector, kindOf, LEGEND, type MapKind } from '../../emulator/disk/salvage/legend';
import type { MapSector, MapTrack } from '../../emulator/disk/salvage/map';
import { type Message, useLanguage, useText } from '../i18n';

/** Indexes into the map's tracks, and into that track's sectors. */
export interface Place {
  readonly track: number;
  readonly sector: number;
}

const TEXT = {
  sectors: { en: 'Sectors by track', de: 'Sektoren nach Spuren' },
  side: (side: number): Message => ({ en: `Side ${side}`, de: `Seite ${side}` }),
};

export function placeName({ cylinder, side }: MapTrack, sector?: MapSector): Message {
  return {
    en: `Track ${cylinder}, side ${side}, ${sector ? `sector ${sector.number}` : 'no sectors'}`,
    de: `Spur ${cylinder}, Seite ${side}, ${sector ? `Sektor ${sector.number}` : 'keine Sektoren'}`,
  };
}

/** Marks the sectors of the chosen file, for those who cannot go by its colour. */
export const CHOSEN_SIGN = '•';
const PAGE = 10;
const LABEL_EVERY = 5;

/** A file's sectors are plain, so that every sign stands out. */
export const signOf = (kind: MapKind): string => (kind === 'file' ? '' : LEGEND[kind].sign);

/** Tells a deleted file from a live one of its name, by a character that no name holds. */
export const fileKeys = ({ use, files }: MapSector): string[] =>
  files.map((name) => (use === 'deleted' ? `\n${name}` : name));
export const isDeletedKey = (key: string): boolean => key.startsWith('\n');

function placeAfterKey(key: string, tracks: readonly MapTrack[], { track, sector }: Place): Place | null {
  const { side, cylinder, sectors } = tracks[track];
  const lastOf = (index: number): number => Math.max(0, tracks[index].sectors.length - 1);
  const row = tracks.flatMap((each, index) => (each.side === side ? index : []));
  const steps = { ArrowLeft: -1, ArrowRight: 1, PageUp: -PAGE, PageDown: PAGE, Home: -row.length, End: row.length };
  if (key in steps) {
    const next = row[Math.max(0, Math.min(row.length - 1, row.indexOf(track) + steps[key as keyof typeof steps]))];
    return { track: next, sector: Math.min(sector, lastOf(next)) };
  }
  if (key !== 'ArrowUp' && key !== 'ArrowDown') return null;
  const step = key === 'ArrowUp' ? -1 : 1;
  if (sectors[sector + step]) return { track, sector: sector + step };
  const other = tracks.findIndex((each) => each.cylinder === cylinder && each.side === side + step);
  return other < 0 ? { track, sector } : { track: other, sector: step > 0 ? 0 : lastOf(other) };
}

interface ColumnProps {
  prefix: string;
  index: number;
  track: MapTrack;
  /** The selected sector, if it is on this track. */
  selected: number | null;
  /** The chosen file, if it is on this track. */
  file: string | null;
  hues: ReadonlyMap<string, number>;
}

const Column = memo(function Column({ prefix, index, track, selected, file, hues }: ColumnProps): ReactElement {
  const language = useLanguage();
  const cells: (MapSector | undefined)[] = track.sectors.length > 0 ? [...track.sectors] : [undefined];
  return (
    <div className="map-track" data-label={track.cylinder % LABEL_EVERY === 0 ? track.cylinder : undefined}>
      {cells.map((sector, at) => {
        const kind = sector && kindOf(sector);
        const isChosen = !!sector && file !== null && fileKeys(sector).includes(file);
        const name = placeName(track, sector)[language] + (sector ? `: ${describeSector(sector, language)}` : '');
        const id = `${prefix}${index}-${at}`;
        return (
          // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus and names its active sector
          <div
            key={id}
            id={id}
            role="option"
            className={isChosen ? 'map-sector chosen' : 'map-sector'}
            data-kind={kind ?? 'none'}
            data-place={`${index} ${at}`}
            aria-selected={at === selected}
            aria-label={name}
            title={name}
            style={kind === 'file' ? ({ '--hue': hues.get(sector?.files[0] ?? '') } as CSSProperties) : undefined}
          >
            {isChosen && (kind === 'file' || kind === 'deleted') ? CHOSEN_SIGN : kind && signOf(kind)}
          </div>
        );
      })}
    </div>
  );
});

interface SectorGridProps {
  tracks: readonly MapTrack[];
  place: Place;
  file: string | null;
  hues: ReadonlyMap<string, number>;
  onSelect(place: Place): void;
}

export function SectorGrid({ tracks, place, file, hues, onSelect }: SectorGridProps): ReactElement {
  const text = useText();
  const prefix = useId();
  const active = `${prefix}${place.track}-${place.sector}`;
  useEffect(() => void document.getElementById(active)?.scrollIntoView({ block: 'nearest' }), [active]);
  const sides = [...new Set(tracks.map(({ side }) => side))];
  const rowsOf = (side: number): number =>
    Math.max(1, ...tracks.filter((track) => track.side === side).map(({ sectors }) => sectors.length));

  function move(event: KeyboardEvent): void {
    const next = placeAfterKey(event.key, tracks, place);
    if (!next) return;
    event.preventDefault();
    onSelect(next);
  }

  function click({ target }: MouseEvent): void {
    const [track, sector] = (target as HTMLElement).dataset.place?.split(' ').map(Number) ?? [];
    if (track !== undefined) onSelect({ track, sector });
  }

  return (
    <div
      className="map-grid"
      role="listbox"
      tabIndex={0}
      aria-label={text(TEXT.sectors)}
      aria-activedescendant={active}
      style={{ '--rows': sides.reduce((sum, side) => sum + rowsOf(side), 0) } as CSSProperties}
      ref={focusOnce}
      onKeyDown={move}
      onClick={click}
    >
      {sides.map((side) => (
        <div key={side} className="map-side" data-label={text(TEXT.side(side))}>
          {tracks.map(
            (track, index) =>
              track.side === side && (
                <Column
                  key={track.cylinder}
                  prefix={prefix}
                  index={index}
                  track={track}
                  selected={index === place.track ? place.sector : null}
                  file={track.sectors.flatMap(fileKeys).find((key) => key === file) ?? null}
                  hues={hues}
                />
              ),
          )}
        </div>
      ))}
    </div>
  );
}

/** The map arrives after its dialog has opened and placed the focus. */
function focusOnce(element: HTMLElement | null): void {
  element?.focus();
}
