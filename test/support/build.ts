import { buildPages } from '../../scripts/build-pages.ts';

/** Runs once before all tests, so that every stack they start serves the pages as they now are. */
export async function setup() {
  await buildPages();
}
