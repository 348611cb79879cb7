import { ExplainedError, messageOf } from '../values/errors';
import { asJson, asText } from '../values/json';
import { joinPdfs, parsePdf, type Pdf } from './pdf';

export const DOCUMENT_FORMATS = {
	pdf: { mimeType: 'application/pdf', signature: /^\s*%PDF-/ },
	// Printer set-up commands may come before the label's opening ^XA.
	zpl: { mimeType: 'text/plain', signature: /^(?:\uFEFF|\s)*(?:[~^][^]*)?\^XA/ },
};

export type DocumentFormat = keyof typeof DOCUMENT_FORMATS;

/** Zipnova wraps even a PDF in JSON, as base64. Raw bytes are accepted too. */
export function decodeDocument(bytes: Buffer, json: unknown, format: DocumentFormat): Buffer {
	const file = json === undefined ? bytes : Buffer.from(asText(asJson(json).body), 'base64');
	const start = format === 'pdf' ? file.subarray(0, 1024) : file;
	if (DOCUMENT_FORMATS[format].signature.test(start.toString())) return file;
	throw new ExplainedError(
		`Zipnova's answer is not a ${format.toUpperCase()} file`,
		"Try again later, or download the document from Zipnova's panel.",
		'unanswered',
	);
}

/** One shipment's file, known to be fit for joining: a parsed PDF, or ZPL's bytes as Latin-1 text. */
export type Part = Pdf | string;

function parseZpl(file: Buffer): string {
	// Latin-1 keeps every byte. A byte order mark is harmless only at the start of a file.
	const zpl = file.toString('latin1').replace(/^\xEF\xBB\xBF/, '');
	// An open label would be printed on top of the next one.
	if (zpl.lastIndexOf('^XZ') < zpl.lastIndexOf('^XA')) throw new Error('it is cut off');
	return zpl;
}

export async function readPart(file: Buffer, format: DocumentFormat): Promise<Part> {
	const parse = async () => (format === 'pdf' ? await parsePdf(file) : parseZpl(file));
	return await parse().catch((error: unknown) => {
		throw new ExplainedError(
			`The ${format.toUpperCase()} file cannot be joined to others: ${messageOf(error)}`,
			"Download it with the option 'Combine Into One File' off, or from Zipnova's panel.",
			'unanswered',
		);
	});
}

/** The parts must be of one format. */
export async function joinParts(parts: Part[]): Promise<Buffer> {
	const pdfs = parts.filter((part) => typeof part !== 'string');
	return pdfs.length ? await joinPdfs(pdfs) : Buffer.from(parts.join('\n'), 'latin1');
}
