/** Holds what a front end sends to the protocol. */
import { z } from 'zod';
import { UserError } from '../../emulator/errors';
import { COMMANDS, type CommandType } from '../protocol';

const envelope = z.object({ type: z.enum(Object.keys(COMMANDS) as CommandType[]) });

function checked<T>(schema: z.ZodType<T>, command: unknown): T {
  const { data, error } = schema.safeParse(command);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  const cause = path[0] === 'type' ? 'no such command' : [path.join('.'), message].filter(Boolean).join(': ');
  throw new UserError({ en: `This cannot be done (${cause}).`, de: `Das ist nicht möglich (${cause}).` });
}

/** `argument` suits the handler of `type`. */
export function checkCommand(command: unknown): { type: CommandType; argument: never } {
  const { type } = checked(envelope, command);
  return { type, argument: checked<unknown>(COMMANDS[type], command) as never };
}
