/** The map of a disk, with its legend and the bytes of the selected sector. */
import { type ReactElement, useMemo, useState } from 'react';
import { countKinds, describeSector, dumpLines, LEGEND } from '../../emulator/disk/salvage/legend';
import type { MapTrack } from '../../emulator/disk/salvage/map';
import { Dialog } from '../controls/Dialog';
import { SelectField } from '../controls/Field';
import { type Message, useLanguage, useText } from '../i18n';
import { send } from '../workstation';
import { Failure, type SalvageDialogProps } from './parts';
import { CHOSEN_SIGN, fileKeys, isDeletedKey, type Place, placeName, SectorGrid, signOf } from './SectorGrid';
import { useReply } from './use-reply';
import './map.css';

const TEXT = {
  title: (label: string, format: Message | null): Message => ({
    en: `Sector map of ${label}${format ? ` · ${format.en}` : ''}`,
    de: `Sektorkarte von ${label}${format ? ` · ${format.de}` : ''}`,
  }),
  foreign: { en: 'no CP/M file system recognised', de: 'kein CP/M-Dateisystem erkannt' },
  file: { en: `File marked with ${CHOSEN_SIGN}`, de: `Mit ${CHOSEN_SIGN} markierte Datei` },
  deleted: { en: 'deleted', de: 'gelöscht' },
  legend: { en: 'Legend', de: 'Legende' },
  bytes: { en: 'Bytes of the sector', de: 'Bytes des Sektors' },
};

/** In degrees. Files keep clear of the reds and yellows of the faults, and neighbours differ by the golden ratio. */
const HUES = { first: 85, range: 215, step: 0.618 };

export function MapDialog({ drive, disk, onClose }: SalvageDialogProps): ReactElement {
  const text = useText();
  const { value: map, failure } = useReply(String(disk.revision), () => send({ type: 'disk.map', drive }));
  const format = map ? (map.format ? { en: map.format, de: map.format } : TEXT.foreign) : null;
  return (
    <Dialog title={text(TEXT.title(disk.label, format))} onClose={onClose}>
      <div className="map">
        {map && map.tracks.length > 0 && <DiskMap drive={drive} revision={disk.revision} tracks={map.tracks} />}
      </div>
      <Failure message={failure} />
    </Dialog>
  );
}

interface DiskMapProps {
  drive: number;
  revision: number;
  tracks: readonly MapTrack[];
}

function DiskMap({ drive, revision, tracks }: DiskMapProps): ReactElement {
  const text = useText();
  const language = useLanguage();
  const [wanted, setPlace] = useState<Place>({ track: 0, sector: 0 });
  const [picked, setPicked] = useState('');
  const { kinds, files, hues } = useMemo(() => {
    const sectors = tracks.flatMap((track) => track.sectors);
    const names = [...new Set(sectors.flatMap(fileKeys))];
    return {
      kinds: countKinds(sectors),
      hues: new Map(names.map((name, i) => [name, HUES.first + HUES.range * ((i * HUES.step) % 1)])),
      files: [...names].sort().sort((a, b) => Number(isDeletedKey(a)) - Number(isDeletedKey(b))),
    };
  }, [tracks]);

  // The guest may format the disk while its map is open.
  const place =
    tracks[wanted.track] && wanted.sector < Math.max(1, tracks[wanted.track].sectors.length)
      ? wanted
      : { track: 0, sector: 0 };
  const track = tracks[place.track];
  const sector = track.sectors.at(place.sector);
  const owners = sector ? fileKeys(sector) : [];
  const file = owners.includes(picked) ? picked : (owners[0] ?? null);

  const { cylinder, side } = track;
  const key = sector ? [revision, cylinder, side, sector.number].join() : null;
  const { value } = useReply(key, async () => ({
    key,
    copies: await send({ type: 'disk.sector', drive, cylinder, side, number: sector?.number ?? 0 }),
  }));
  const copy = place.sector - track.sectors.findIndex(({ number }) => number === sector?.number);
  const bytes = value?.key === key ? value.copies[copy] : null;

  const labelOf = (name: string): string => (isDeletedKey(name) ? `${name.trim()} (${text(TEXT.deleted)})` : name);

  function showFile(name: string): void {
    const sectorIn = ({ sectors }: MapTrack): number => sectors.findIndex((each) => fileKeys(each).includes(name));
    const index = tracks.findIndex((each) => sectorIn(each) >= 0);
    setPicked(name);
    setPlace(index < 0 ? { track: 0, sector: 0 } : { track: index, sector: sectorIn(tracks[index]) });
  }

  return (
    <>
      <SectorGrid tracks={tracks} place={place} file={file} hues={hues} onSelect={setPlace} />
      <div className="map-key">
        {files.length > 0 && (
          <SelectField
            label={text(TEXT.file)}
            value={file ?? ''}
            options={[{ value: '', label: '–' }, ...files.map((name) => ({ value: name, label: labelOf(name) }))]}
            onChange={showFile}
          />
        )}
        <ul aria-label={text(TEXT.legend)}>
          {kinds.map(([kind, count]) => (
            <li key={kind}>
              <span className="map-sector" data-kind={kind}>
                {signOf(kind)}
              </span>
              {text(LEGEND[kind].meaning)} <span className="dim">{count.toLocaleString(language)}</span>
            </li>
          ))}
        </ul>
      </div>
      <div className="map-detail">
        <p role="status">
          <strong>{text(placeName(track, sector))}</strong>
          {sector && `: ${describeSector(sector, language)}`}
        </p>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <section className="mono" aria-label={text(TEXT.bytes)} tabIndex={0}>
          {bytes && dumpLines(bytes).join('\n')}
        </section>
      </div>
    </>
  );
}
