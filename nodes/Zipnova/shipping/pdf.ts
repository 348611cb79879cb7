// The only file that uses pdf-lib. gulpfile.js bundles the parts named here, with their licences.
import {
	PDFArray,
	PDFBool,
	PDFCatalog,
	PDFContext,
	PDFDict,
	PDFInvalidObject,
	PDFName,
	type PDFObject,
	PDFObjectCopier,
	PDFPageLeaf,
	PDFPageTree,
	PDFParser,
	type PDFRef,
	PDFWriter,
} from 'pdf-lib';

/** A file's catalogue, from which its pages are reached. */
export type Pdf = PDFCatalog;

const DAMAGED = 'a part of it is missing or damaged';

function entryAt(root: PDFDict, ...keys: string[]): PDFObject | undefined {
	return keys.reduce<PDFObject | undefined>(
		(parent, key) => (parent instanceof PDFDict ? parent.lookup(PDFName.of(key)) : undefined),
		root,
	);
}

function listAt(root: PDFDict, ...keys: string[]): PDFObject[] {
	const list = entryAt(root, ...keys);
	return list instanceof PDFArray ? list.asArray() : [];
}

function pagesOf(pdf: Pdf): PDFRef[] {
	const pages: PDFRef[] = [];
	pdf.Pages().traverse((node, ref) => {
		if (node instanceof PDFPageLeaf) pages.push(ref);
		else if (!(node instanceof PDFPageTree)) throw new Error(DAMAGED);
	});
	return pages;
}

function gather(pdfs: Pdf[]): PDFContext {
	const joined = PDFContext.create();
	const tree = PDFPageTree.withContext(joined);
	const treeRef = joined.register(tree);
	// Layers are listed in the catalogue, and without that list a hidden one would be printed.
	const [layers, hidden, usages]: PDFObject[][] = [[], [], []];

	for (const pdf of pdfs) {
		const { copy } = PDFObjectCopier.for(pdf.context, joined);
		for (const page of pagesOf(pdf).map(copy)) {
			(joined.lookup(page) as PDFPageLeaf).setParent(treeRef);
			tree.pushLeafNode(page);
		}
		layers.push(...listAt(pdf, 'OCProperties', 'OCGs').map(copy));
		hidden.push(...listAt(pdf, 'OCProperties', 'D', 'OFF').map(copy));
		usages.push(...listAt(pdf, 'OCProperties', 'D', 'AS').map(copy));
	}
	const OCProperties = layers.length ? { OCGs: layers, D: { OFF: hidden, AS: usages } } : undefined;
	joined.trailerInfo.Root = joined.register(
		joined.obj({ Type: 'Catalog', Pages: treeRef, OCProperties }),
	);
	return joined;
}

/** Throws the reason unless every page can be copied whole, so that joining cannot fail. */
export async function parsePdf(bytes: Buffer): Promise<Pdf> {
	if (bytes.lastIndexOf('%%EOF') < bytes.lastIndexOf('endobj')) throw new Error('it is cut off');
	const context = await PDFParser.forBytesWithOptions(bytes).parseDocument();
	if (context.lookup(context.trailerInfo.Encrypt)) throw new Error('it is encrypted');
	const pdf = context.lookup(context.trailerInfo.Root);
	if (!(pdf instanceof PDFCatalog) || !pagesOf(pdf).length) throw new Error('it has no pages');

	// Forms cannot be joined: fields of one name would all show one buyer's address.
	const isDrawnByViewer = entryAt(pdf, 'AcroForm', 'NeedAppearances') === PDFBool.True;
	if (isDrawnByViewer && listAt(pdf, 'AcroForm', 'Fields').length) throw new Error('it is a form');

	// The copier gives a number to every object that a page refers to, even one that is absent.
	const trial = gather([pdf]);
	const sound = trial
		.enumerateIndirectObjects()
		.filter(([, object]) => !(object instanceof PDFInvalidObject));
	if (sound.length < trial.largestObjectNumber) throw new Error(DAMAGED);
	return pdf;
}

/** Every page of each file, in order, with its own size. */
export async function joinPdfs(pdfs: Pdf[]): Promise<Buffer> {
	const bytes = await PDFWriter.forContext(gather(pdfs), Infinity).serializeToBuffer();
	return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
