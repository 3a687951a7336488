import { deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const EIGHT_BIT_RGB = [8, 2, 0, 0, 0];

// zlib.crc32 is newer than the oldest Node that we run on.
const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function uint32(value: number): Buffer {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}

function chunk(type: string, data: Uint8Array): Buffer {
  const body = Buffer.concat([Buffer.from(type, 'latin1'), data]);
  let crc = ~0;
  for (const byte of body) crc = CRC_TABLE[(crc ^ byte) & 0xff]! ^ (crc >>> 8);
  return Buffer.concat([uint32(data.length), body, uint32(~crc)]);
}

/** `rows` hold red, green and blue bytes, and have one length. */
export function pngDataUri(rows: readonly Uint8Array[]): string {
  const rowLength = rows[0]?.length ?? 0;
  // Each row starts with a zero, for "no filter".
  const scanlines = new Uint8Array(rows.length * (rowLength + 1));
  rows.forEach((row, y) => scanlines.set(row, y * (rowLength + 1) + 1));
  const header = Buffer.concat([uint32(rowLength / 3), uint32(rows.length), Buffer.from(EIGHT_BIT_RGB)]);
  const chunks = [chunk('IHDR', header), chunk('IDAT', deflateSync(scanlines)), chunk('IEND', new Uint8Array())];
  return `data:image/png;base64,${Buffer.concat([SIGNATURE, ...chunks]).toString('base64')}`;
}
