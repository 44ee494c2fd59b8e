/**
 * For the processes that tests start. They are no npm script, and none uses TLS, for which Node would read certificates
 * at its start.
 */
export const CHILD_ENV = { npm_package_json: '', NODE_EXTRA_CA_CERTS: undefined };
