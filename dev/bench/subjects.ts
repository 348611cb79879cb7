import type { IDataObject, INode, INodeParameters } from 'n8n-workflow';

import type { Credential } from '../host/api';
import { credentialsOf, node, zipnovaNode } from '../host/workflows';
import { ACCOUNT_ID, ORIGIN_ID } from '../simulator';

// The same work, set up once for this package's node and once for n8n's HTTP Request node.

/** The HTTP Request node gets n8n's generic Basic credential, with which it is fastest. */
export type Subject = (
	simulatorUrl: string,
	credentials: Record<'oAuth2' | 'basic', Credential>,
) => INode;

const locator = (id: number) => ({ __rl: true, mode: 'id', value: String(id) });
const UNIT = { weight: 450, length: 14, width: 11, height: 12 };
const PLACE = { city: 'Cordoba', state: 'Cordoba', zipcode: '5000' };
const SALE = {
	...PLACE,
	declaredValue: '={{ $json.value }}',
	contents: 'itemsJson',
	itemsJson: JSON.stringify([UNIT]),
};

export const SENDER_GIVEN = { accountId: locator(ACCOUNT_ID), originId: locator(ORIGIN_ID) };

export const sales = (count: number): IDataObject[] =>
	Array.from({ length: count }, (_, index) => ({ id: `SALE-${index}`, value: 1000 + index }));

function ours(parameters: INodeParameters): Subject {
	return (_url, { oAuth2 }) =>
		zipnovaNode(
			'Subject',
			{ resource: 'shipment', ...parameters },
			{ credentials: credentialsOf(oAuth2) },
		);
}

function http(path: string, parameters: INodeParameters): Subject {
	return (url, { basic }) =>
		node(
			'Subject',
			'n8n-nodes-base.httpRequest',
			4.2,
			{
				url: `${url}/v2${path}`,
				authentication: 'genericCredentialType',
				genericAuthType: basic.type,
				sendHeaders: true,
				headerParameters: { parameters: [{ name: 'Accept', value: 'application/json' }] },
				...parameters,
			},
			{ credentials: credentialsOf(basic), onError: 'continueRegularOutput' },
		);
}

function httpPost(path: string, fields: IDataObject): Subject {
	const body = {
		account_id: ACCOUNT_ID,
		origin_id: ORIGIN_ID,
		source: 'n8n',
		items: [UNIT],
		...fields,
	};
	const json = JSON.stringify({ ...body, declared_value: 'VALUE' }, null, 1);
	const jsonBody = `=${json.replace('"VALUE"', '{{ $json.value }}')}`;
	return http(path, { method: 'POST', sendBody: true, specifyBody: 'json', jsonBody });
}

export const ourQuote = (parameters: INodeParameters = {}): Subject =>
	ours({ operation: 'quote', ...SALE, ...parameters });
export const httpQuote = httpPost('/shipments/quote', { destination: PLACE });

const BUYER = {
	name: 'Persona Ejemplo',
	document: '30111222',
	email: 'persona@example.com',
	phone: '3515550100',
};

export const ourCreate = (parameters: INodeParameters = {}): Subject =>
	ours({
		operation: 'create',
		...SALE,
		externalId: '={{ $json.id }}',
		recipientName: BUYER.name,
		recipientDocument: BUYER.document,
		recipientEmail: BUYER.email,
		recipientPhone: BUYER.phone,
		street: 'Mitre 450',
		...parameters,
	});
export const httpCreate = httpPost('/shipments', {
	external_id: '{{ $json.id }}',
	service_type: 'standard_delivery',
	destination: { ...BUYER, ...PLACE, street: 'Mitre', street_number: '450' },
});

export const ourList = ours({ operation: 'getAll', returnAll: true });
export const httpList = http(`/shipments?account_id=${ACCOUNT_ID}`, {
	options: {
		pagination: {
			pagination: {
				parameters: { parameters: [{ type: 'qs', name: 'page', value: '={{ $pageCount + 1 }}' }] },
				paginationCompleteWhen: 'other',
				completeExpression:
					'={{ $response.body.meta.current_page >= $response.body.meta.last_page }}',
			},
		},
	},
});
