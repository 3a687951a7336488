import {
  blendSprites,
  createImage,
  drawScene,
  imageFromBytes,
  pixelAt,
  shaderImage,
  type FloatImage,
  type ImageResult,
  type SceneId,
  type SceneImages,
  type SpriteInputs,
} from '../../../server/src/blend';
import type { ImageSlot, UserImage } from '../../shared/messages';
import type { Trial } from './conditions';

export type UserImages = Partial<Record<ImageSlot, UserImage>>;

export interface Size {
  width: number;
  height: number;
}

/** One trial on one scene, in the numbers that shaders read and write. */
export interface Rendering extends ImageResult {
  src: FloatImage;
  inputs: SpriteInputs;
}

/** Fills `size` with the middle of an image, in its own proportions. */
function cover(user: UserImage, { width, height }: Size): FloatImage {
  const whole = imageFromBytes(user.width, user.height, user.pixels);
  const image = createImage(width, height);
  const step = Math.min(user.width / width, user.height / height);
  for (let y = 0; y < height; y++) {
    const row = user.height / 2 + (y + 0.5 - height / 2) * step;
    for (let x = 0; x < width; x++) {
      image.data.set(pixelAt(whole, user.width / 2 + (x + 0.5 - width / 2) * step, row), 4 * (y * width + x));
    }
  }
  return image;
}

/** A scene at one size, with the user's images in place of its own. It keeps what is slow to make. */
export class Pictures {
  private readonly scene: SceneImages;
  private shading = '';
  private readonly shaded = new Map<string, SceneImages>();

  constructor(
    private readonly sceneId: SceneId,
    private readonly images: UserImages,
    readonly size: Size,
  ) {
    this.scene = drawScene(sceneId, size.width, size.height);
    if (images.dst) this.scene.dst = cover(images.dst, size);
    if (images.src) {
      this.scene.src = cover(images.src, size);
      this.scene.sprites = [{ x: 0, y: 0, image: this.scene.src }];
    }
  }

  shows(sceneId: SceneId, images: UserImages): boolean {
    return sceneId === this.sceneId && images.src === this.images.src && images.dst === this.images.dst;
  }

  render(trial: Trial): Rendering {
    const { src, dst, sprites } = this.shade(trial);
    const inputs = { sprites, dst, src1: trial.sample.src1, draws: trial.draws };
    return { ...blendSprites(trial.settings, inputs, trial.format), src, inputs };
  }

  private shade({ format, intensity, premultiplied, constants }: Trial): SceneImages {
    const shading = `${format} ${intensity} ${constants}`;
    if (shading !== this.shading) this.shaded.clear();
    this.shading = shading;
    const key = `${premultiplied.src} ${premultiplied.dst}`;
    const known = this.shaded.get(key);
    if (known) return known;

    const { scene } = this;
    const source = (image: FloatImage): FloatImage =>
      shaderImage(image, format, { premultiply: premultiplied.src, intensity, constants });
    const src = source(scene.src);
    const sprites = scene.sprites.map((each) => ({
      ...each,
      image: each.image === scene.src ? src : source(each.image),
    }));
    const shaded = { src, sprites, dst: shaderImage(scene.dst, format, { premultiply: premultiplied.dst }) };
    this.shaded.set(key, shaded);
    return shaded;
  }
}
