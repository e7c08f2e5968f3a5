/**
 * The SDK's own defaults wait for ever on a silent connection, and give up after three throttled tries. Either would
 * cost a file a whole visibility timeout.
 */
export const CLIENT_OPTIONS = {
  maxAttempts: 6,
  cacheMiddleware: true,
  requestHandler: { connectionTimeout: 5_000, socketTimeout: 10_000 },
};
