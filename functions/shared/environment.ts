import { SETTINGS, type Settings } from '../../lib/topology.ts';

/** Each setting is read when it is first needed, since a function is given only those that it uses. */
export function ambientSettings(): Settings {
  const settings = {};
  for (const [name, variable] of Object.entries(SETTINGS)) {
    const get = (): string => {
      const value = process.env[variable];
      if (!value) throw new Error(`The environment variable ${variable} is not set.`);
      return value;
    };
    Object.defineProperty(settings, name, { get });
  }
  return settings as Settings;
}
