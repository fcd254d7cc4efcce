import { isUtf8 } from "node:buffer";
import { gunzipSync } from "node:zlib";
import { InputError, formatLocation, messageOf, type SourceLocation } from "../base/errors.js";
import { checkLimit, limitOf } from "./limits.js";

export type Warn = (message: string) => void;

export function warnAt(warn: Warn, location: SourceLocation, message: string): void {
  warn(`${formatLocation(location)}: ${message}`);
}

export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** The file's content, unpacked if it is gzipped. */
export function unpack(bytes: Uint8Array, file: string): Uint8Array {
  checkLimit("bytes", bytes.length, { file });
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: limitOf("bytes") });
  } catch (error) {
    if (error instanceof RangeError) checkLimit("bytes", Infinity, { file });
    throw new InputError(`damaged gzip data: ${messageOf(error)}`, { file });
  }
}

/**
 * Any text file as a string with `\n` line ends. Every format's syntax is ASCII, so text that is
 * neither UTF-8 nor UTF-16 is taken byte for byte, which serves all legacy code pages alike.
 */
export function decodeText(bytes: Uint8Array, file: string): string {
  const buffer = asBuffer(unpack(bytes, file));
  const utf16 = utf16Encoding(buffer);
  const text = utf16 ? new TextDecoder(utf16).decode(buffer) : decodeBytes(buffer);
  const unix = text.includes("\r") ? text.replace(/\r*\n|\r/g, "\n") : text;
  const zero = unix.indexOf("\0");
  if (zero >= 0) {
    throw new InputError("binary data in a text file", { file, line: lineAt(unix, zero) });
  }
  return unix.endsWith(DOS_END_OF_FILE) ? unix.slice(0, -1) : unix;
}

/** The same, for a file that must hold more than comments. */
export function nonEmptyText(bytes: Uint8Array, file: string): string {
  const text = decodeText(bytes, file);
  if (contentLines(text).next().done) throw new InputError("the file is empty", { file, line: 1 });
  return text;
}

const DOS_END_OF_FILE = "\x1a";

function utf16Encoding([first, second, third, fourth]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) {
    return "utf-16le";
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0)) {
    return "utf-16be";
  }
  return undefined;
}

/** UTF-8 without its byte-order mark, or else Latin-1. */
export function decodeBytes(buffer: Buffer): string {
  const marked = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf;
  return buffer.toString(isUtf8(buffer) ? "utf8" : "latin1", marked ? 3 : 0);
}

/** The number of the line that holds a position. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) {
    line++;
  }
  return line;
}

/** Each line that holds more than a `#` comment, trimmed, with its number. */
export function* contentLines(text: string): Generator<[content: string, line: number]> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const content = withoutComment(text.slice(start, end)).trim();
    if (content) yield [content, line];
    start = end + 1;
  }
}

/** Yosys writes `#` inside quoted attribute values, where it starts no comment. */
function withoutComment(line: string): string {
  const hash = line.indexOf("#");
  if (hash < 0) return line;
  const quotedValue = /^\s*\.(?:attr|param)\s+\S+\s+"(?:[^"\\]|\\.)*"/.exec(line);
  return quotedValue ? quotedValue[0] : line.slice(0, hash);
}

export const splitWords = (content: string): string[] => content.split(/\s+/);

const QUOTED_LENGTH = 60;

/** A piece of the input, made fit for a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}

/** Words on as many lines as they need. `lineBreak` goes between two lines. */
export function wrap(words: readonly string[], lineBreak: string): string {
  const lines: string[] = [];
  let line = "";
  for (const word of words) {
    if (line && line.length + word.length >= WRAP_COLUMN) {
      lines.push(line);
      line = "";
    }
    line += line ? ` ${word}` : word;
  }
  return [...lines, line].join(lineBreak);
}

const WRAP_COLUMN = 92;

export const joinLines = (lines: Iterable<string>): string => `${[...lines].join("\n")}\n`;
