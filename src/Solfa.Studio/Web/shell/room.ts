import type { FunctionComponent } from "preact";

/** One page of the studio. It is listed in rooms.ts. */
export interface Room {
  /** Its address, after the #. */
  readonly id: string;
  /** An address that it once had, which still leads to it. */
  readonly formerId?: string;
  /** An SVG path of strokes on a grid of 24. */
  readonly icon: string;
  /** From `translated`, so that they follow the language. */
  readonly text: { readonly title: string; readonly tagline: string };
  /** `path` is what follows the room's id and a slash in the address. */
  readonly View: FunctionComponent<{ path: string }>;
}
