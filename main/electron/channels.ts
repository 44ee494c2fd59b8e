/** Every IPC channel. The preload script is their only user in the renderer. */
export const CHANNELS = {
  command: 'a5120:command',
  offer: 'a5120:offer',
  listen: 'a5120:listen',
  event: 'a5120:event',
} as const;
