#!/usr/bin/env node
import { followLauncher, needsNewerNode, runOnNewerNode } from './newer-node.ts';

const args = process.argv.slice(2);

if (needsNewerNode(args, process.versions.node)) {
  runOnNewerNode(new URL(import.meta.url), args);
} else {
  followLauncher();
  await import('../cli/main.ts');
}
