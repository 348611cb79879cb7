import { PDFDocument, StandardFonts } from 'pdf-lib';
import { CARRIER_WITHOUT_WAYBILL } from '../data/carriers';
import { withoutAccents } from '../format';
import type { Shipment } from '../records';

type PageSize = [width: number, height: number];

const FOUR_BY_SIX_INCHES: PageSize = [288, 432];
const TEN_CM_SQUARE: PageSize = [283, 283];
const A4: PageSize = [595, 842];

export function labelPdf(shipment: Shipment): Promise<Uint8Array> {
	// What makes Zipnova's files is unknown, so half have their objects in compressed streams.
	const size =
		shipment.carrier.id === CARRIER_WITHOUT_WAYBILL.id ? TEN_CM_SQUARE : FOUR_BY_SIX_INCHES;
	return renderPdf(labelTexts(shipment), size, shipment.id % 2 === 0);
}

export function waybillPdf(shipment: Shipment): Promise<Uint8Array> {
	return renderPdf([describe(shipment, `GUIA ${shipment.delivery_id}`)], A4);
}

export function labelZpl(shipment: Shipment): Uint8Array {
	const field = (line: string, row: number): string =>
		`^FO40,${40 + row * 50}^A0N,32,32^FD${line}^FS`;
	return Buffer.from(
		labelTexts(shipment)
			.map((lines) => `^XA${lines.map(field).join('')}^XZ`)
			.join('\n'),
	);
}

function labelTexts(shipment: Shipment): string[][] {
	return shipment.packages.map(({ label_code }) => describe(shipment, label_code));
}

function describe({ carrier, external_id, destination }: Shipment, heading: string): string[] {
	return [
		'SIMULATED - NOT VALID FOR SHIPPING',
		heading,
		carrier.name,
		`Ref. ${external_id}`,
		destination.name,
		`${destination.street} ${destination.street_number}`,
		`${destination.city}, ${destination.state} ${destination.zipcode ?? ''}`,
	].map(printable);
}

/** The standard PDF fonts cannot draw most of Unicode, and `^` and `~` start ZPL commands. */
function printable(line: string): string {
	return withoutAccents(line).replace(/[^ -}]|\^/g, '?');
}

async function renderPdf(
	pages: string[][],
	size: PageSize,
	useObjectStreams = false,
): Promise<Uint8Array> {
	const pdf = await PDFDocument.create();
	const font = await pdf.embedFont(StandardFonts.Helvetica);
	for (const lines of pages) {
		pdf
			.addPage(size)
			.drawText(lines.join('\n'), { font, size: 12, lineHeight: 22, x: 20, y: size[1] - 40 });
	}
	return pdf.save({ useObjectStreams });
}
