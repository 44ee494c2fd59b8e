#!/usr/bin/env node
import { needsRestart, restart } from './address-space';
import { main } from './index';

// A reader that has seen enough, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

void (needsRestart() ? restart() : main(process.argv.slice(2))).then((status) => {
  process.exitCode ||= status;
});
