// Builds the parts named as arguments, or all of them.
import { buildFunctions } from './build-functions.ts';
import { buildModules } from './build-modules.ts';
import { buildPages } from './build-pages.ts';

const PARTS = { modules: buildModules, functions: buildFunctions, pages: buildPages };

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);

const chosen = Object.entries(PARTS).filter(([name]) => named.length === 0 || named.includes(name));
await Promise.all(chosen.map(([, build]) => build()));
