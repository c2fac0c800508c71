import { DEFAULT_SETTINGS, type Settings } from './settings.js';

// The relative luminances at which text reaches a contrast of 4.5 on every theme's light and dark backgrounds.
const LIGHTEST_ON_LIGHT = 0.14;
const DARKEST_ON_DARK = 0.3;

/** The stylesheet for what the admin has changed of the look. Empty when that is nothing. */
export function ownStyles({ accent, customCss }: Settings): string {
  if (accent === DEFAULT_SETTINGS.accent) return customCss;
  const light = shiftUntil(accent, 0, (luminance) => luminance <= LIGHTEST_ON_LIGHT);
  const dark = shiftUntil(accent, 255, (luminance) => luminance >= DARKEST_ON_DARK);
  return `:root { --accent-light: ${light}; --accent-dark: ${dark}; }\n${customCss}`;
}

/** Moves a colour towards black or white until it can be read. */
function shiftUntil(colour: string, goal: number, isReadable: (luminance: number) => boolean): string {
  const start = [...Buffer.from(colour.slice(1), 'hex')];
  for (let share = 0; ; share += 0.02) {
    const channels = start.map((channel) => Math.round(channel + (goal - channel) * share));
    if (isReadable(luminanceOf(channels))) return `#${Buffer.from(channels).toString('hex')}`;
  }
}

function luminanceOf(channels: number[]): number {
  const [red = 0, green = 0, blue = 0] = channels.map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
