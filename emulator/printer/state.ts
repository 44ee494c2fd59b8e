/** What a printer remembers from one job to the next. Plain data. */
import { COLUMN, LINE } from './page';

export const ALIGNMENTS = ['left', 'centre', 'right', 'justified'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

/** A character that a program has loaded into the printer. */
export interface UserCharacter {
  columns: string;
  /** The columns that proportional print uses. */
  first: number;
  last: number;
}

/** What only ESC/P can set. */
export interface EscpState {
  condensed: boolean;
  proportional: boolean;
  /** Wide type up to the end of the line. */
  wideLine: boolean;
  /** Codes from 80H are graphics characters, not italics. */
  graphicsTable: boolean;
  /** Whether codes below 20H, and from 80H to 9FH, print characters. */
  lowCodesPrint: boolean;
  highCodesPrint: boolean;
  /** What bit 7 of each character is forced to. */
  bit7: number | null;
  /** The modes of ESC K, L, Y and Z. */
  imageModes: number[];
  useUserSet: boolean;
  /** By code. */
  userSet: Record<string, UserCharacter>;
  /** Sets of vertical tab stops, and the one in use. */
  channels: number[][];
  channel: number;
}

export interface PrinterState {
  x: number;
  leftMargin: number;
  rightMargin: number | null;
  /** Whether a character beyond the right margin starts a new line. */
  wrap: boolean;
  alignment: Alignment;
  /** Advance of a character and of a line. */
  hmi: number;
  vmi: number;
  /** Added to each character's advance. */
  spacing: number;
  style: number;
  underline: boolean;
  /** How far right of each character a daisy wheel strikes it again. */
  secondStrike: number | null;
  /** The number of a national character set. Null follows the user's setting. */
  national: number | null;
  backward: boolean;
  /** Forward is to the left. */
  inverted: boolean;
  graphics: boolean;
  tabStops: number[];
  verticalStops: number[];
  /** Page length, if a program has set one. */
  form: number | null;
  /** The height of a page's first line, and the lowest one at which a line may stand. */
  topMargin: number;
  lastLine: number | null;
  /** What the SD1157's right paper path has done since this line was begun. */
  rightPath: { fed: number; ejected: boolean };
  escp: EscpState;
  /** An escape sequence that is not yet complete, ESC included. */
  sequence: number[];
}

export const TAB_CHANNELS = 8;

export function initialState(): PrinterState {
  return {
    x: 0,
    leftMargin: 0,
    rightMargin: null,
    wrap: false,
    alignment: 'left',
    hmi: COLUMN,
    vmi: LINE,
    spacing: 0,
    style: 0,
    underline: false,
    secondStrike: null,
    national: null,
    backward: false,
    inverted: false,
    graphics: false,
    tabStops: [],
    verticalStops: [],
    form: null,
    topMargin: 0,
    lastLine: null,
    rightPath: { fed: 0, ejected: false },
    escp: {
      condensed: false,
      proportional: false,
      wideLine: false,
      graphicsTable: false,
      lowCodesPrint: false,
      highCodesPrint: false,
      bit7: null,
      imageModes: [0, 1, 2, 3],
      useUserSet: false,
      userSet: {},
      channels: Array.from({ length: TAB_CHANNELS }, () => []),
      channel: 0,
    },
    sequence: [],
  };
}
