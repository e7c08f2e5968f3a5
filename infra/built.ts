import { fileURLToPath } from 'node:url';

/** A folder that the build made. The package's own name finds it from the source and the compiled code alike. */
export function built(folder: string): string {
  return fileURLToPath(new URL(`dist/${folder}`, import.meta.resolve('seatline/package.json')));
}
