import { sha256 as hash } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** In hexadecimal. A browser's own SHA-256 is asynchronous. */
export const sha256 = (text: string): string => bytesToHex(hash(utf8ToBytes(text)));
