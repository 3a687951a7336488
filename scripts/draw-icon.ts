// Draws media/icon.png: three discs of light, added where they overlap.
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';

const SIZE = 256;
const CORNER_RADIUS = 52;
const DISC_RADIUS = 66;
const DISC_DISTANCE = 40;
const BACKGROUND = [0.1, 0.11, 0.17];
const DISC_COLORS = [
  [0.86, 0.12, 0.08],
  [0.02, 0.24, 0.8],
  [0.02, 0.6, 0.14],
];

/** How much of a pixel lies inside an edge, from the pixel's signed distance to it. */
const coverage = (distance: number): number => Math.min(1, Math.max(0, 0.5 - distance));

function tileCoverage(x: number, y: number): number {
  const beyondCorner = (offset: number): number => Math.max(0, Math.abs(offset) - (SIZE / 2 - CORNER_RADIUS));
  return coverage(Math.hypot(beyondCorner(x), beyondCorner(y)) - CORNER_RADIUS);
}

function colorAt(x: number, y: number): number[] {
  return DISC_COLORS.reduce((sum, color, index) => {
    const angle = (index * 2 * Math.PI) / DISC_COLORS.length;
    // The triangle of discs reaches further up than down, so it is lowered to look centred.
    const centre = { x: DISC_DISTANCE * Math.sin(angle), y: DISC_DISTANCE * (0.25 - Math.cos(angle)) };
    const alpha = coverage(Math.hypot(x - centre.x, y - centre.y) - DISC_RADIUS);
    return sum.map((value, channel) => value + alpha * (color[channel] ?? 0));
  }, BACKGROUND);
}

const png = new PNG({ width: SIZE, height: SIZE });
for (let pixel = 0; pixel < SIZE * SIZE; pixel++) {
  const x = (pixel % SIZE) + 0.5 - SIZE / 2;
  const y = Math.floor(pixel / SIZE) + 0.5 - SIZE / 2;
  const rgba = [...colorAt(x, y), tileCoverage(x, y)];
  png.data.set(
    rgba.map((value) => Math.round(255 * Math.min(1, value))),
    pixel * 4,
  );
}
writeFileSync('media/icon.png', PNG.sync.write(png));
