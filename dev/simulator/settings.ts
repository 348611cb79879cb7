export type Country = 'ar' | 'cl' | 'mx';
export type Tier = 'high' | 'medium' | 'low';

export const YEAR_MS = 365 * 24 * 3_600_000;

/** Read on every request, so a change takes effect at once. */
export interface Settings {
	country: Country;
	/** Added to `/v2` and `/oauth/token`: half before the handler runs, half after. */
	latencyMs: number;
	/** Requests per window. `null` turns off both the limits and their headers. */
	rateLimits: Record<Tier, number> | null;
	/** Blocks last a whole number of windows, so they scale with this. */
	rateWindowMs: number;
	/** Zipnova does not document which of the two an expired token gets. */
	expiredTokenStatus: 401 | 403;
	/** Of tokens that are issued from now on. Zipnova documents a year. */
	accessTokenLifeMs: number;
	/** Zipnova's is unknown. Laravel Passport's default is also a year. */
	refreshTokenLifeMs: number;
	/** Backdates the tokens that are issued, so that a test need not wait for them to age. */
	issuedTokenAgeMs: number;
	/** Zipnova's access tokens look like JWTs, but it does not promise that. */
	opaqueTokens: boolean;
	/** How long a paid shipment stays `new`. */
	labelDelayMs: number;
	/** How long an order takes to make its shipment. */
	orderShipmentDelayMs: number;
	/** How long a new shipment is missing from `GET /shipments`. */
	listLagMs: number;
	/** How long a row of that list goes on showing the status that its shipment had before. */
	listStaleMs: number;
	/** Adds a rate on the seller's own contract, whose seller's price is only Zipnova's fee. */
	ownContract: boolean;
	/** No documented scope covers webhooks. `false` refuses bearer tokens on those routes. */
	oauthWebhooks: boolean;
	/** The callbacks registered for the OAuth application. */
	redirectUris: string[];
}

export function defaultSettings(): Settings {
	return {
		country: 'ar',
		latencyMs: 0,
		rateLimits: { high: 100, medium: 500, low: 1000 },
		rateWindowMs: 60_000,
		expiredTokenStatus: 403,
		accessTokenLifeMs: YEAR_MS,
		refreshTokenLifeMs: YEAR_MS,
		issuedTokenAgeMs: 0,
		opaqueTokens: false,
		labelDelayMs: 0,
		orderShipmentDelayMs: 0,
		listLagMs: 0,
		listStaleMs: 0,
		ownContract: false,
		oauthWebhooks: true,
		redirectUris: [],
	};
}
