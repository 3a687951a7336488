import { clamp } from './color';
import { createImage, type FloatImage } from './image';
import { mapChannels, type Rgba } from './settings';
import type { Sprite } from './sprites';

export type SceneId = 'sprite' | 'particles' | 'text' | 'gradients';

export interface Scene {
  id: SceneId;
  label: string;
  description: string;
}

export const SCENES: readonly Scene[] = [
  { id: 'sprite', label: 'Soft sprite', description: 'A ball with a soft halo over hills, which shows fringes.' },
  {
    id: 'particles',
    label: 'Particles',
    description: 'Overlapping sparks in a night sky, which show light adding up.',
  },
  { id: 'text', label: 'Text', description: 'Thin smoothed strokes on light, dark and clear ground.' },
  { id: 'gradients', label: 'Gradients', description: 'Every hue at every opacity, over waves of black and white.' },
];

/** The colour at a point. `y` runs down from 0 to 1, `x` is 0.5 in the middle on the same scale, and `u` spans the width. */
type Painter = (point: { x: number; y: number; u: number; pixel: number }) => Rgba;

const mix = (from: Rgba, to: Rgba, t: number): Rgba => mapChannels((c) => from[c] + (to[c] - from[c]) * clamp(t, 0, 1));
const withAlpha = ([r, g, b]: Rgba, alpha: number): Rgba => [r, g, b, clamp(alpha, 0, 1)];
const distance = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

/** 1 inside an edge and 0 outside it, changing smoothly over `width`. */
function inside(signedDistance: number, width: number): number {
  const t = clamp(0.5 - signedDistance / width, 0, 1);
  return t * t * (3 - 2 * t);
}

function hue(turns: number): Rgba {
  const wave = (shift: number): number => clamp(Math.abs(((turns * 6 + shift) % 6) - 3) - 1, 0, 1);
  return [wave(0), wave(4), wave(2), 1];
}

const BALL = { x: 0.5, y: 0.5, radius: 0.4 };

const ball: Painter = ({ x, y, pixel }) => {
  const radius = distance(x - BALL.x, y - BALL.y);
  const lit = mix([1, 0.92, 0.5, 1], [0.95, 0.25, 0.2, 1], distance(x - 0.43, y - 0.41) / 0.33);
  const body = inside(radius - 0.22, 1.5 * pixel);
  const halo = 0.7 * inside(radius - 0.26, 2 * (BALL.radius - 0.26));
  return withAlpha(mix([1, 0.55, 0.15, 1], lit, body), Math.max(0.92 * body, halo));
};

const HILLS: [height: number, phase: number, color: Rgba][] = [
  [0.56, 0.6, [0.33, 0.52, 0.72, 1]],
  [0.68, 2.9, [0.13, 0.4, 0.48, 1]],
  [0.82, 5.1, [0.05, 0.17, 0.24, 1]],
];

function hills({ x, y, pixel }: Parameters<Painter>[0], sky: Rgba, light: number): Rgba {
  return HILLS.reduce((behind, [height, phase, color]) => {
    const ridge = height + 0.06 * Math.sin(5 * x + phase) + 0.02 * Math.sin(13 * x + 2 * phase);
    return mix(behind, mix([0.01, 0.01, 0.05, 1], color, light), inside(ridge - y, 1.5 * pixel));
  }, sky);
}

const day: Painter = (point) => hills(point, mix([0.13, 0.3, 0.75, 1], [0.8, 0.9, 0.97, 1], point.y / 0.62), 1);
const night: Painter = (point) => hills(point, mix([0.02, 0.02, 0.1, 1], [0.25, 0.16, 0.42, 1], point.y / 0.65), 0.4);

/** A golden-angle spiral spreads the sparks evenly, with no random numbers. */
const SPARKS = Array.from({ length: 34 }, (_, index) => {
  const reach = Math.sqrt((index + 0.5) / 34);
  const angle = index * 2.39996;
  return {
    x: 0.5 + 0.4 * reach * Math.cos(angle),
    y: 0.5 + 0.38 * reach * Math.sin(angle),
    radius: 0.17 - 0.12 * reach + 0.025 * Math.sin(index * 7),
    color: index % 5 === 4 ? ([0.3, 0.8, 1, 1] as const) : mix([1, 0.85, 0.35, 1], [1, 0.25, 0.35, 1], reach),
  };
});

function sparkAt(spark: (typeof SPARKS)[number], x: number, y: number): Rgba {
  return withAlpha(spark.color, 0.8 * inside(distance(x - spark.x, y - spark.y) / spark.radius - 0.6, 0.8));
}

/** All the sparks laid over each other, for showing the source as one picture. */
const sparks: Painter = ({ x, y }) => {
  let [r, g, b, a] = [0, 0, 0, 0];
  for (const spark of SPARKS) {
    if (Math.abs(x - spark.x) > spark.radius || Math.abs(y - spark.y) > spark.radius) continue;
    const cover = sparkAt(spark, x, y)[3];
    r += (spark.color[0] - r) * cover;
    g += (spark.color[1] - g) * cover;
    b += (spark.color[2] - b) * cover;
    a += (1 - a) * cover;
  }
  return a > 0 ? [r / a, g / a, b / a, a] : [0, 0, 0, 0];
};

/** The distance to the strokes of the word "blend", which is 11.1 wide, in units of half a letter's height. */
function wordDistance(x: number, y: number): number {
  const stem = (at: number, top: number): number => distance(x - at, y - clamp(y, top, 1));
  const bowl = (at: number): number => Math.abs(distance(x - at, y) - 1);
  const e = Math.min(x > 5.4 && y > 0 && y < 0.62 ? Infinity : bowl(4.7), distance(x - clamp(x, 3.7, 5.7), y));
  const n = Math.min(stem(6.5, -1), stem(8.3, -0.1), y < -0.1 ? Math.abs(distance(x - 7.4, y + 0.1) - 0.9) : Infinity);
  return Math.min(stem(0, -2.2), bowl(1), stem(2.85, -2.2), e, n, bowl(10.1), stem(11.1, -2.2));
}

const LINES: [middle: number, unit: number, color: Rgba][] = [
  [0.3, 0.072, [1, 0.78, 0.2, 1]],
  [0.62, 0.052, [0.25, 0.75, 1, 1]],
  [0.86, 0.034, [1, 0.35, 0.5, 1]],
];

const words: Painter = ({ x, y, pixel }) => {
  const [middle, unit, color] = LINES[y < 0.44 ? 0 : y < 0.74 ? 1 : 2]!;
  const gap = (wordDistance((x - 0.5) / unit + 5.55, (y - middle) / unit) - 0.2) * unit;
  return withAlpha(color, Math.max(inside(gap, 1.5 * pixel), 0.3 * inside(gap, 1.6 * unit)));
};

const panels: Painter = ({ x, y, pixel }) => {
  const across = x + 0.2 * (y - 0.5);
  const paper = mix([0.09, 0.1, 0.15, 1], [0.95, 0.94, 0.9, 1], inside(0.38 - across, 1.5 * pixel));
  return mix(paper, [0.3, 0.36, 0.5, 0.25], inside(0.66 - across, 1.5 * pixel));
};

const PAINTERS: Record<SceneId, { src: Painter; dst: Painter }> = {
  sprite: { src: ball, dst: day },
  particles: { src: sparks, dst: night },
  text: { src: words, dst: panels },
  gradients: {
    src: ({ y, u }) => withAlpha(hue(u), 1.05 - 1.1 * y),
    dst: ({ u }) => mix([0, 0, 0, 1], [1, 1, 1, 1], 0.5 - 0.5 * Math.cos(6 * Math.PI * u)),
  },
};

/** The part of a scene of `width` by `height` pixels that starts at `left`, `top` and has the size of `image`. */
function paint(image: FloatImage, painter: Painter, width: number, height: number, left = 0, top = 0): FloatImage {
  const pixel = 1 / Math.min(width, height);
  for (let row = 0; row < image.height; row++) {
    for (let column = 0; column < image.width; column++) {
      const across = left + column + 0.5;
      const [x, y] = [0.5 + (across - width / 2) * pixel, 0.5 + (top + row + 0.5 - height / 2) * pixel];
      image.data.set(painter({ x, y, u: across / width, pixel }), 4 * (row * image.width + column));
    }
  }
  return image;
}

/** The square around a disc. Its clear corners have colour too, so a mode that ignores alpha shows the whole quad. */
function quad(disc: typeof BALL, painter: Painter, width: number, height: number): Sprite {
  const unit = Math.min(width, height);
  const size = clamp(Math.ceil(2 * disc.radius * unit), 1, unit);
  const corner = (middle: number, side: number): number =>
    clamp(Math.round(side / 2 + (middle - 0.5) * unit - size / 2), 0, side - size);
  const [x, y] = [corner(disc.x, width), corner(disc.y, height)];
  return { x, y, image: paint(createImage(size, size), painter, width, height, x, y) };
}

function spritesOf(id: SceneId, src: FloatImage): Sprite[] {
  const { width, height } = src;
  if (id === 'sprite') return [quad(BALL, ball, width, height)];
  if (id !== 'particles') return [{ x: 0, y: 0, image: src }];
  return SPARKS.map((spark) => quad(spark, ({ x, y }) => sparkAt(spark, x, y), width, height));
}

/** Every image is as seen on screen, with straight alpha: give it to `shaderImage`. */
export interface SceneImages {
  /** The whole source as one picture. */
  src: FloatImage;
  dst: FloatImage;
  /** The source as it is drawn, for `blendSprites`: a quad for the ball or for each particle, or one that covers everything. */
  sprites: Sprite[];
}

/** Painting is much slower than blending, so keep what this gives. */
export function drawScene(id: SceneId, width: number, height: number): SceneImages {
  const src = paint(createImage(width, height), PAINTERS[id].src, width, height);
  const dst = paint(createImage(width, height), PAINTERS[id].dst, width, height);
  return { src, dst, sprites: spritesOf(id, src) };
}
