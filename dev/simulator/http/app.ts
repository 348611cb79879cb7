import express, { type Express } from 'express';
import { accountRoutes } from '../routes/accounts';
import { addressRoutes } from '../routes/addresses';
import { documentRoutes } from '../routes/documents';
import { inventoryRoutes } from '../routes/inventory';
import { locationRoutes } from '../routes/locations';
import { oauthRoutes } from '../routes/oauth';
import { orderRoutes } from '../routes/orders';
import { quoteRoutes } from '../routes/quotes';
import { returnRoutes } from '../routes/returns';
import { shipmentChangeRoutes } from '../routes/shipment-changes';
import { shipmentRoutes } from '../routes/shipments';
import { webhookRoutes } from '../routes/webhooks';
import type { World } from '../world';
import { ApiError, notFound } from './errors';
import { serve, type Endpoint, type Reply } from './exchange';
import type { LoggedRequest } from './faults';
import { errorReply } from './route';

const ENDPOINTS: Endpoint[] = [
	...quoteRoutes,
	...shipmentRoutes,
	...shipmentChangeRoutes,
	...documentRoutes,
	...returnRoutes,
	...orderRoutes,
	...accountRoutes,
	...webhookRoutes,
	...addressRoutes,
	...inventoryRoutes,
	...locationRoutes,
	...oauthRoutes,
];

export function createApp(world: World): Express {
	const app = express().disable('x-powered-by').enable('case sensitive routing');
	// Read as text, so that a malformed body still reaches the log and gets the API's own error.
	app.use(express.text({ type: () => true, limit: '10mb' }));
	for (const { method, path, answer } of ENDPOINTS) app[method](path, serve(world, answer));
	app.all(
		ENDPOINTS.map(({ path }) => path),
		serve(world, wrongMethod),
	);
	app.use(serve(world, (_, request) => errorReply(request, notFound())));
	return app;
}

function wrongMethod(_: World, request: LoggedRequest): Reply {
	const message = `The ${request.method} method is not supported for route ${request.path.slice(1)}.`;
	return errorReply(request, new ApiError(405, message));
}
