/** Brings a snapshot's contents from any version to the newest. docs/contributing.md says how to add a version. */
import type { z } from 'zod';
import { invalidField } from './damaged';
import * as v1 from './version-1';
import * as v2 from './version-2';

/** The first takes version 1 to 2, the next 2 to 3, and so on. */
const MIGRATIONS = [migration(v1.schema, v2.fromVersion1)];

export const NEWEST_VERSION = MIGRATIONS.length + 1;
export const newestSchema = v2.schema;
export type NewestState = z.infer<typeof newestSchema>;

function parse<State>(schema: z.ZodType<State>, contents: unknown): State {
  const result = schema.safeParse(contents);
  if (result.success) return result.data;
  throw invalidField(result.error.issues[0].path.join('.'));
}

function migration<Old>(schema: z.ZodType<Old>, convert: (old: Old) => unknown): (contents: unknown) => unknown {
  return (contents) => convert(parse(schema, contents));
}

/** @throws UserError unless the contents fit the schema of their version, and of each later one on the way. */
export function migrate(contents: unknown, version: number): NewestState {
  const newest = MIGRATIONS.slice(version - 1).reduce((older, step) => step(older), contents);
  return parse(newestSchema, newest);
}
