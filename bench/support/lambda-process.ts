// One instance of one function's bundle, as Lambda would keep it.
import { answer } from './child.ts';

const loading = import(`../../dist/functions/${process.env.POWERTOOLS_SERVICE_NAME}/index.mjs`);

answer(async (event) => {
  const { handler } = await loading;
  const start = performance.now();
  const result = await handler(event);
  return { result, time: performance.now() - start, peakMiB: process.resourceUsage().maxRSS / 1024 };
});
