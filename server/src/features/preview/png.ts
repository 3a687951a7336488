import { PNG } from 'pngjs';

/** `rows` hold red, green and blue bytes, and have one length. */
export function pngDataUri(rows: readonly Uint8Array[]): string {
  const image = new PNG();
  Object.assign(image, { width: (rows[0]?.length ?? 0) / 3, height: rows.length, data: Buffer.concat(rows) });
  // Most rows repeat, which pngjs's default, run-length strategy does not see.
  const options = { colorType: 2, inputColorType: 2, inputHasAlpha: false, filterType: 0, deflateStrategy: 0 } as const;
  return `data:image/png;base64,${PNG.sync.write(image, options).toString('base64')}`;
}
