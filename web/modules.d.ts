declare module '*.css';

declare module 'parliament-svg' {
  interface Circle {
    cx: number;
    cy: number;
    r: number;
  }

  /** Calls `hFunction` for each seat's circle, then for the drawing that holds them, and returns that. */
  export default function parliament(
    parties: Record<string, { seats: number }>,
    options: { hFunction: (tag: string, attributes: Circle, children?: Circle[]) => Circle | Circle[] },
  ): Circle[];
}
