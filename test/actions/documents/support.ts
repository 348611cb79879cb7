import { shipment } from '../../support/sales';
import { byId } from '../../support/zipnova';

export const MARK = { markReadyToShip: true };

/** Download Document for the `id` of each item. */
export const download = (parameters = {}, options = {}) =>
	shipment('downloadDocument', {
		shipmentId: byId('={{ $json.id }}'),
		...parameters,
		options: { maxWait: 0, ...options },
	});

export const itemsOf = (shipments) => shipments.map(({ id }) => ({ id }));
export const idsOf = (shipments) => shipments.map(({ id }) => id);
export const statusesOf = (shipments) => shipments.map(({ status }) => status);
export const bytesOf = (file) => Buffer.from(file.data, 'base64');
export const labelRoute = ({ id }, format = 'pdf') => `GET /v2/shipments/${id}/label.${format}`;
