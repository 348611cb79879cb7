import { checkLimit, UnreadableSheet } from './row';

const WORKBOOK = /^(?:PK\p{Cc}{2}|ÐÏ\p{Cc}à)/u;
const MARKUP = /^\s*(?:%PDF-|<(?:\?xml|!doctype|html|table))/i;
const SAMPLE_BYTES = 4096;

// Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9f.
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';
// Excel also saves "CSV (Macintosh)" and "CSV (MS-DOS)". These are each one's bytes for the letters.
const LETTERS = 'áéíóúñüÁÉÍÓÚÑ°º¿';
const OLD_CODE_PAGES = [
	'\x87\x8e\x92\x97\x9c\x96\x9f\xe7\x83\xea\xee\xf2\x84\xa1\xbc\xc0',
	'\xa0\x82\xa1\xa2\xa3\xa4\x81\xb5\x90\xd6\xe0\xe9\xa5\xf8\xa7\xa8',
];
const HIGH_BYTE = /[\x80-\xff]/g;
const SEQUENCE =
	/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

const fromWindows = (byte: string) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;

/** The code page in which most of the bytes inside words are Spanish letters. */
function codePageOf(bytes: string): (byte: string) => string {
	const inWords = bytes.slice(0, 16 * SAMPLE_BYTES).match(/(?<=[a-z])[\x80-\xff](?=[a-z])/gi) ?? [];
	const score = (page: string) => inWords.filter((byte) => page.includes(byte)).length;
	// One curly apostrophe is no evidence, and it is the Macintosh's í.
	const page = OLD_CODE_PAGES.find((one) => score(one) > 2 * score(LETTERS) + 1);
	return page ? (byte) => LETTERS[page.indexOf(byte)] ?? '\ufffd' : fromWindows;
}

/** UTF-8 wherever it is valid, so that a stray byte, or a pasted block, affects only itself. */
function decodeMixed(file: Buffer): string {
	const bytes = file.toString('latin1');
	const fromCodePage = codePageOf(bytes);
	return bytes.replace(SEQUENCE, (run) => {
		const letter = run.length > 1 ? Buffer.from(run, 'latin1').toString() : '';
		// "Ñ°" in a code page happens to be valid UTF-8, for a script that no order here is in.
		return /^[\xa0-\u036f\u2000-\u{1ffff}]$/u.test(letter)
			? letter
			: run.replace(HIGH_BYTE, fromCodePage);
	});
}

/** "DirecciÃ³n": UTF-8 that a spreadsheet opened as Windows-1252, and saved as UTF-8 again. */
const TWICE_ENCODED = new RegExp(`[ÂÃ][\\x80-\\xbf${WINDOWS_1252}]|^ï»¿|ï¿½`, 'g');

function decodeAgain(run: string): string {
	const bytes = [...run].map((letter) =>
		letter > '\xff' ? 0x80 + WINDOWS_1252.indexOf(letter) : letter.charCodeAt(0),
	);
	return Buffer.from(bytes).toString();
}

/** With no mark, UTF-16 shows in the zero byte of every Latin letter. */
function byteOrderOf(file: Buffer): 'little' | 'big' | undefined {
	if (file[0] === 0xff && file[1] === 0xfe) return 'little';
	if (file[0] === 0xfe && file[1] === 0xff) return 'big';
	const sample = file.subarray(0, SAMPLE_BYTES);
	const isZeroAt = (parity: number) =>
		sample.filter((byte, at) => byte === 0 && at % 2 === parity).length > sample.length / 4;
	if (isZeroAt(1)) return 'little';
	return isZeroAt(0) ? 'big' : undefined;
}

function toText(file: Buffer): string {
	const order = byteOrderOf(file);
	if (order) {
		const pairs = Buffer.from(file.subarray(0, file.length - (file.length % 2)));
		return (order === 'big' ? pairs.swap16() : pairs).toString('utf16le');
	}
	const text = file.toString();
	return text.includes('\ufffd') ? decodeMixed(file) : text;
}

export function decode(file: Buffer): string {
	checkLimit('bytes', file.length);
	if (WORKBOOK.test(file.toString('latin1', 0, 4))) throw new UnreadableSheet('workbook');
	const text = toText(file)
		.replace(TWICE_ENCODED, decodeAgain)
		.replace(/^\ufeff+/, '');
	const start = text.slice(0, SAMPLE_BYTES);
	if (MARKUP.test(start) || start.split('\0').length > 4) throw new UnreadableSheet('not_csv');
	return text;
}
