import { waitFor } from './stack.ts';
import { millisecondsOf } from './statistics.ts';

export const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Uploads a file, prints how long its receipt took, and gives its status. */
export async function sendTimed(stack, election: string, name: string, text: string): Promise<string> {
  const key = `uploads/${election}/office/${name}`;
  const receipt = async () => (await stack.admin('GET', `/elections/${election}/uploads?key=${key}`)).body.items?.[0];
  const time = await millisecondsOf(async () => {
    await stack.put(key, text);
    await waitFor(async () => ((await receipt())?.status ?? 'pending') !== 'pending', 200);
  });
  const { status, problems } = await receipt();
  const size = `${(text.length / 2 ** 20).toFixed(1)} MiB`;
  console.log(`${name}: ${size}, ${status} in ${(time / 1000).toFixed(1)} s`, problems[0]?.message ?? '');
  return status;
}
