import { SETTINGS, type Settings } from '../../lib/topology.ts';

export function ambientSettings(): Settings {
  const settings = Object.entries(SETTINGS).map(([name, variable]) => {
    const value = process.env[variable];
    if (!value) throw new Error(`The environment variable ${variable} is not set.`);
    return [name, value];
  });
  return Object.fromEntries(settings) as Settings;
}
