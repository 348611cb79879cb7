import type { Resource } from '../operation';
import { cancel } from './cancel';
import { create } from './create';
import { downloadDocument } from './downloadDocument';
import { get } from './get';
import { getAll } from './getAll';
import { getDropoffPoints } from './getDropoffPoints';
import { getTracking } from './getTracking';
import { quote } from './quote';
import { update } from './update';
import { updateStatus } from './updateStatus';

export const shipment: Resource = {
	name: 'Shipment',
	value: 'shipment',
	operations: [
		quote,
		create,
		get,
		getAll,
		getTracking,
		downloadDocument,
		cancel,
		update,
		updateStatus,
		getDropoffPoints,
	],
};
