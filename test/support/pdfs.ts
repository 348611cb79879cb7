import { execFileSync } from 'node:child_process';

// Poppler (poppler-utils) reads the files, since it shares no code with the library that joins them.

const poppler = (tool, args, pdf) =>
	execFileSync(tool, args, { input: pdf, maxBuffer: 1e9, stdio: ['pipe', 'pipe', 'ignore'] });

/** Every page as a grey bitmap with its size, one after another. */
export const render = (pdf) => poppler('pdftoppm', ['-gray', '-cropbox', '-r', '50', '-'], pdf);

export const pageTexts = (pdf) =>
	poppler('pdftotext', ['-', '-'], pdf).toString().split('\f').slice(0, -1);

/** The external ID on each page of the simulator's labels or waybills. */
export const referencesIn = (pdf) => pageTexts(pdf).map((text) => /Ref\. (\S+)/.exec(text)[1]);
