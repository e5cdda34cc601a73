import { isUtf8 } from 'node:buffer';
import { InputError } from '../../base/errors';

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows in the zero half of each Latin character.
  if (bytes.length >= 4 && bytes.length % 2 === 0) {
    if (second === 0 && bytes[3] === 0) return 'utf-16le';
    if (first === 0 && bytes[2] === 0) return 'utf-16be';
  }
  // Digits and separators are the same in every legacy code page.
  return isUtf8(bytes) ? 'utf-8' : 'latin1';
}

/** The text in some bytes, without its byte-order mark. */
export function decodeBytes(source: ArrayBuffer | ArrayBufferView): string {
  const bytes = ArrayBuffer.isView(source)
    ? Buffer.from(source.buffer, source.byteOffset, source.byteLength)
    : Buffer.from(source);
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') {
    throw new InputError('The bytes are not text, but a zip archive. Save a spreadsheet as CSV, or unzip a KMZ.', {
      code: 'binary',
    });
  }
  const encoding = encodingOf(bytes);
  const text = encoding === 'utf-8' ? bytes.toString() : new TextDecoder(encoding).decode(bytes);
  // Firmware often sends a C string's terminator too.
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  if (/[^\P{Cc}\t-\r\x7f-\x9f]/u.test(text.slice(0, end).replaceAll('\x1b[', ''))) {
    throw new InputError('The bytes are not text. Unpack binary data into numbers first.', { code: 'binary' });
  }
  return text.slice(0, end);
}

/** UTF-16 that was taken for UTF-8 has a zero after each Latin letter. */
export function assertDecoded(text: string): void {
  if (text.includes('\0')) {
    throw new InputError(
      'The text was decoded wrongly, and may be UTF-16. Read the file as a Buffer, or set its encoding.',
      { code: 'binary' },
    );
  }
}
