/** Fresh memory is dear, so glibc is to keep what is freed. */
export const KEEP_MEMORY = { MALLOC_MMAP_THRESHOLD_: String(32 << 20), MALLOC_TRIM_THRESHOLD_: String(1 << 30) };

/**
 * For the processes that tests start. They are no npm script, and none uses TLS, for which Node would read certificates
 * at its start.
 */
export const CHILD_ENV = {
  npm_package_json: '',
  NODE_EXTRA_CA_CERTS: undefined,
  MALLOC_ARENA_MAX: '1',
  ...KEEP_MEMORY,
};
