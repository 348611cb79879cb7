import { SCOPES } from '../../../credentials/scopes';
import type { ApiRequest } from './types';

// Inferred from the scopes' names: Zipnova does not tie them to routes. The first that fits.
const SCOPE_OF_ROUTE: Array<[RegExp, string | undefined]> = [
	[/\/webhooks/, undefined],
	[/\/quote$/, 'shipments.quote'],
	[/\/(label|document)\.\w+$/, 'shipment_documentation.download'],
	[/^POST \/shipments\/\d+\/(cancel|tracking)/, 'shipments.update'],
	[/^GET \/shipments/, 'shipments.show'],
	[/ \/shipments/, 'shipments.create'],
	[/^GET \/orders/, 'orders.view'],
	[/ \/orders/, 'orders.create'],
	[/^GET \/addresses/, 'addresses.show'],
	[/ \/addresses/, 'addresses.create'],
	[/ \/accounts/, 'accounts.show'],
	[/ \/(inventory|warehouses)/, 'stocks.read'],
];

/** The scope that a request probably needs, by its name in the credential and in Zipnova's guide. */
export function likelyScope({ method = 'GET', path }: ApiRequest): string | undefined {
	const [, needed] = SCOPE_OF_ROUTE.find(([route]) => route.test(`${method} ${path}`)) ?? [];
	const scope = SCOPES.find(({ value }) => value === needed);
	return scope && `'${scope.name}' (${scope.value})`;
}
