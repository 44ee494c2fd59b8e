/** A small image in every container and wrapper. */
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { encodeImage } from '../../../emulator/disk/image';
import { superCardPro } from './flux-writer';
import { copyQm, teledisk } from './old-writers';
import { ascii, diskWith, noise } from './support';

const whole = diskWith('5-200k', { 'A.DAT': noise(2000), 'B.TXT': noise(300) });
const small = { ...whole, cylinders: 2, tracks: whole.tracks.slice(0, 4) };
const fm = diskWith('8-250k', { 'A.DAT': noise(2000) });
const smallFm = { ...fm, cylinders: 1, tracks: fm.tracks.slice(0, 2) };
const imd = encodeImage(small, 'imd');
const hfe3 = encodeImage(small, 'hfe');
hfe3.set(ascii('HXCHFEV3'));

export const SAMPLES = {
  hfe: encodeImage(small, 'hfe'),
  'hfe in FM': encodeImage(smallFm, 'hfe'),
  'hfe 3': hfe3,
  imd,
  dmk: encodeImage(small, 'dmk'),
  'dmk in FM': encodeImage(smallFm, 'dmk'),
  dsk: encodeImage(small, 'dsk'),
  anadisk: encodeImage(small, 'anadisk'),
  td0: teledisk(small, 'none'),
  'td0 with LZW': teledisk(small, 'lzw'),
  'td0 with LZSS': teledisk(small, 'lzss'),
  scp: superCardPro(small, { revolutions: 1 }),
  cqm: copyQm(noise(100)),
  raw: encodeImage(whole, 'raw').subarray(0, 10240),
  gzip: new Uint8Array(gzipSync(imd)),
  zip: zipSync({ 'a.imd': imd }, { mtime: '1989-11-09' }),
};
