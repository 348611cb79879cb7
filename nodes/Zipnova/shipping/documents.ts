import { ExplainedError } from '../values/errors';
import { asJson, asText } from '../values/json';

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
