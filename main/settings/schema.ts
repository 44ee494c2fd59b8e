/** The settings file. It is one flat object, so that a bad value costs that value alone and a new one needs no migration. */
import { z } from 'zod';
import { DRIVE_LETTERS } from '../../emulator/config';
import { DEFAULT_PREFERENCES, preferencesSchema } from '../protocol/settings';

/** Goes up only when a value changes its meaning. */
export const SETTINGS_VERSION = 1;

const path = z.string().min(1);
/** `format` is the user's answer where the image itself leaves it open, and `diskdefs` the file that may define it. */
export const knownImage = z.object({
  path,
  format: z.string().min(1).optional(),
  diskdefs: path.optional(),
  writeProtected: z.boolean().optional(),
});
export type KnownImage = z.infer<typeof knownImage>;

export const settingsSchema = preferencesSchema.extend({
  promFile: path.nullable(),
  /** What is in the drives. Null until the first start has put the system disk in. */
  disks: z.array(knownImage.nullable()).length(DRIVE_LETTERS.length).nullable(),
  recent: z.array(knownImage),
  /** The system disks that the user wants to keep as they are. */
  declinedUpdates: z.array(path),
  window: z
    .object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive(), maximized: z.boolean() })
    .nullable(),
});
export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = {
  ...DEFAULT_PREFERENCES,
  promFile: null,
  disks: null,
  recent: [],
  declinedUpdates: [],
  window: null,
};

/** For a file that lacks these values: it is from a release without them, whose behaviour its user keeps. */
export const OLDER_FILE_DEFAULTS: Partial<Settings> = { muted: true };
