/** Starts programs for `launch.ts`, and passes on what they read, write and end with. They end when it does. */
import { spawn } from 'node:child_process';

const children = new Map();

function start(id, { program, args, options }) {
  const tell = (...event) => process.connected && process.send([id, ...event]);
  const child = spawn(program, args, options);
  children.set(id, child);
  child.stdin?.on('error', () => {});
  for (const stream of ['stdout', 'stderr']) child[stream]?.on('data', (bytes) => tell(stream, bytes));
  child.on('spawn', () => tell('spawn', child.pid));
  child.on('error', (error) => tell('error', error));
  child.on('close', (status, signal) => {
    children.delete(id);
    tell('close', status, signal);
  });
}

process.on('message', ([id, order, argument]) => {
  if (order === 'start') start(id, argument);
  else if (order === 'kill') children.get(id)?.kill(argument);
  else children.get(id)?.stdin[order](argument);
});

process.on('disconnect', () => {
  for (const child of children.values()) child.kill('SIGKILL');
  process.exit();
});
