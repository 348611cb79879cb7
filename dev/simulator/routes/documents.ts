import { z } from 'zod';
import { CARRIER_WITHOUT_WAYBILL } from '../data/carriers';
import { labelPdf, labelZpl, waybillPdf } from '../domain/documents';
import { changeStatus } from '../domain/lifecycle';
import { requireShipment } from '../domain/lookup';
import { ApiError, refused } from '../http/errors';
import type { Endpoint } from '../http/exchange';
import { ok, route } from '../http/route';
import type { Shipment } from '../records';
import type { World } from '../world';

type Renderer = (shipment: Shipment) => Uint8Array | Promise<Uint8Array>;

function waybill(shipment: Shipment): Promise<Uint8Array> {
	if (shipment.carrier.id === CARRIER_WITHOUT_WAYBILL.id)
		throw refused('Shipment does not use shipping guide.');
	return waybillPdf(shipment);
}

function isReleasedByDownload(world: World, { status, origin, account_id }: Shipment): boolean {
	const accounts = world.state.origins.find(({ id }) => id === origin.id)?.accounts ?? [];
	return (
		status === 'documentation_ready' &&
		accounts.some(({ id, options }) => id === account_id && options.automatic_status_change)
	);
}

function download(name: string, format: 'pdf' | 'zpl', render: Renderer): Endpoint {
	return route('get', `/shipments/:id/${name}.${format}`, {
		needs: 'shipment_documentation.download',
		query: z.strictObject({ no_status_change: z.enum(['0', '1']).optional() }),
		async handle({ world, params, query }) {
			const shipment = requireShipment(world, params.id);
			if (shipment.status === 'new') throw new ApiError(409, 'The documentation is not ready yet.');
			const file = await render(shipment);
			if (query.no_status_change !== '1' && isReleasedByDownload(world, shipment)) {
				void changeStatus(world, shipment, 'ready_to_ship');
			}
			// The answer is JSON whatever the extension suggests.
			return ok({ format, body: Buffer.from(file).toString('base64') });
		},
	});
}

export const documentRoutes: Endpoint[] = [
	download('label', 'pdf', labelPdf),
	download('label', 'zpl', labelZpl),
	download('document', 'pdf', waybill),
];
